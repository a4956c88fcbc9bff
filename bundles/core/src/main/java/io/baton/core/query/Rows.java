package io.baton.core.query;

import io.baton.core.connection.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A small result, held whole as text. Immutable. */
public final class Rows {
  private final List<Column> columns;
  private final List<List<@Nullable String>> values;
  private final long affectedRows;

  /** Keeps the lists. A null field is NULL. */
  public Rows(List<Column> columns, List<List<@Nullable String>> values, long affectedRows) {
    this.columns = columns;
    this.values = values;
    this.affectedRows = affectedRows;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<List<@Nullable String>> values() {
    return values;
  }

  public long affectedRows() {
    return affectedRows;
  }
}
