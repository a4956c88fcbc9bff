package io.baton.server.session;

import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result that is already in memory, such as a metadata list. */
final class TableCursor extends DatabaseCursor {
  private final List<Column> columns;
  private final List<List<@Nullable String>> rows;
  private int current = -1;

  TableCursor(List<Column> columns, List<List<@Nullable String>> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  @Override
  public void executeQuery(String sql) {
    current = -1;
  }

  @Override
  public List<Column> returnColumnInfo() {
    return columns;
  }

  @Override
  public boolean fetchRow() {
    return ++current < rows.size();
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    for (String field : rows.get(current)) {
      sink.field(field);
    }
  }
}
