package io.baton.core.connection;

import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects one row's fields as text. */
final class TextRow implements RowSink {
  private final List<@Nullable String> fields = new ArrayList<>();

  List<@Nullable String> fields() {
    return fields;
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
