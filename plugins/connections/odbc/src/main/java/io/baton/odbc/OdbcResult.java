package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.Quietly;
import io.baton.rudiments.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One result set. Its rows come from the driver until they have to be set aside. */
final class OdbcResult {
  private static final int MEMORY_BYTES = 256 * 1024;

  private final DriverRows driver;
  private final List<Field> row;
  private @Nullable Spool aside;
  private long rowsAside;

  /** Whether {@link #row} has been read but not fetched. */
  private boolean peeked;

  OdbcResult(DriverRows driver) {
    this.driver = driver;
    row = driver.newRow();
  }

  List<Column> columns() {
    return driver.columns;
  }

  boolean fetchRow() throws BatonException {
    if (peeked) {
      peeked = false;
      return true;
    } else if (aside == null) {
      return driver.fetch(row);
    } else if (rowsAside == 0) {
      return false;
    }
    try {
      for (Field field : row) {
        field.takeFrom(aside);
      }
    } catch (IOException e) {
      throw DatabaseCursor.spoolFailure(e);
    }
    rowsAside--;
    return true;
  }

  /** The next row's values under their columns' names, without using it up; none at the end. */
  List<Bind> peek() throws BatonException {
    peeked = fetchRow();
    var values = new ArrayList<Bind>();
    try {
      for (int i = 0; peeked && i < row.size(); i++) {
        String name = columns().get(i).name();
        byte[] bytes = row.get(i).bytes();
        values.add(bytes == null ? Bind.ofNull(name) : Bind.ofBytes(name, Bind.Type.STRING, bytes));
      }
    } catch (IOException e) {
      throw DatabaseCursor.spoolFailure(e);
    }
    return values;
  }

  boolean hasRowsWithDriver() {
    return !driver.hasEnded();
  }

  void returnRow(RowSink sink) throws IOException {
    for (Field field : row) {
      field.writeTo(sink);
    }
  }

  /** After a failure, the rows before it can still be fetched. */
  void setRestAside() throws BatonException {
    aside = new Spool(MEMORY_BYTES);
    List<Field> passing = driver.newRow();
    try {
      for (; driver.fetch(passing); rowsAside++) {
        for (Field field : passing) {
          field.moveTo(aside);
        }
      }
    } catch (IOException e) {
      rowsAside = 0;
      throw DatabaseCursor.spoolFailure(e);
    } finally {
      passing.forEach(Field::clear);
    }
  }

  void close() {
    row.forEach(Field::clear);
    Quietly.close(aside);
  }
}
