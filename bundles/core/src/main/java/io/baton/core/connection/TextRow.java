package io.baton.core.connection;

import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects one row's fields as text. */
final class TextRow implements RowSink {
  private final List<@Nullable String> fields = new ArrayList<>();

  private final List<Column> columns;

  TextRow(List<Column> columns) {
    this.columns = columns;
  }

  String first() {
    return fields.isEmpty() ? "" : Objects.requireNonNullElse(fields.get(0), "");
  }

  Map<String, String> byName() {
    var row = new HashMap<String, String>();
    for (int i = 0; i < fields.size(); i++) {
      String value = fields.get(i);
      if (value != null) {
        row.put(columns.get(i).name().toUpperCase(Locale.ROOT), value);
      }
    }
    return row;
  }

  @Override
  public void field(byte[] bytes, int offset, int length) {
    fields.add(Utf8.decode(bytes, offset, length));
  }

  @Override
  public void nullField() {
    fields.add(null);
  }
}
