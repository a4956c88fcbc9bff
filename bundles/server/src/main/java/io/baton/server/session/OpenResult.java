package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.protocol.ResultSink;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result set that a cursor stands on, and how far it has been read. */
final class OpenResult {
  static final OpenResult NONE =
      new OpenResult(
          new TableCursor(List.of(), List.of()),
          List.of(),
          DatabaseCursor.UNKNOWN_COUNT,
          DatabaseCursor.UNKNOWN_COUNT);

  private final DatabaseCursor source;
  final List<Column> columns;
  final long totalRows;
  final long affectedRows;
  private @Nullable RowTranslator translator;
  private long position;
  private boolean rowsLeft;
  private boolean insideRow;

  /** Why the rest cannot be fetched. */
  private @Nullable BatonException cutOff;

  OpenResult(DatabaseCursor source, List<Column> columns, long totalRows, long affectedRows) {
    this.source = source;
    this.columns = columns;
    this.totalRows = totalRows;
    this.affectedRows = affectedRows;
    rowsLeft = !columns.isEmpty();
  }

  /** Asks the connector, so it belongs inside {@link Lease#call}. */
  static OpenResult of(DatabaseCursor source) throws BatonException {
    return new OpenResult(
        source, source.returnColumnInfo(), source.totalRows(), source.affectedRows());
  }

  /** The same result as the instance's translations show it. */
  OpenResult translated(Modules modules) throws BatonException {
    if (modules.headerTranslations().isEmpty() && !RowTranslator.isNeeded(modules)) {
      return this;
    }
    var shown =
        new OpenResult(
            source, RowTranslator.translateHeader(modules, columns), totalRows, affectedRows);
    shown.translator =
        RowTranslator.isNeeded(modules) ? new RowTranslator(modules, shown.columns) : null;
    return shown;
  }

  long position() {
    return position;
  }

  boolean hasRowsLeft() {
    return rowsLeft;
  }

  void cutOff(@Nullable BatonException reason) {
    if (rowsLeft) {
      cutOff = reason;
      rowsLeft = false;
    }
  }

  /** Fetches rows into the sink, or skips them if there is none. */
  long advance(Lease lease, long maxRows, @Nullable ResultSink sink)
      throws BatonException, IOException {
    if (cutOff != null) {
      throw cutOff;
    } else if (!rowsLeft || maxRows == 0) {
      return 0;
    }
    try {
      long rows = lease.call(connection -> transfer(maxRows, sink));
      rowsLeft = rows == maxRows;
      return rows;
    } catch (BatonException e) {
      if (insideRow) {
        throw new IOException("The connector failed in the middle of a row.", e);
      }
      cutOff(e);
      throw e;
    }
  }

  private long transfer(long maxRows, @Nullable ResultSink sink)
      throws BatonException, IOException {
    long rows = 0;
    while (rows < maxRows && (sink == null ? source.skipRow() : source.fetchRow())) {
      if (sink != null && translator != null) {
        source.returnRow(translator);
        translator.passOn(sink);
      } else if (sink != null) {
        insideRow = true;
        sink.startRow();
        source.returnRow(sink);
        sink.endRow();
        insideRow = false;
      }
      rows++;
      position++;
    }
    return rows;
  }
}
