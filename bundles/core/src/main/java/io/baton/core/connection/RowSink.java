package io.baton.core.connection;

import io.baton.rudiments.Utf8;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes the fields of a row in column order. Values are text, or raw bytes in binary columns. */
@ConsumerType
public interface RowSink {
  /** The caller owns {@code bytes}, and may reuse it as soon as this returns. */
  void field(byte[] bytes, int offset, int length) throws IOException;

  void nullField() throws IOException;

  /** Writes text as UTF-8, or NULL. */
  default void field(@Nullable String text) throws IOException {
    if (text == null) {
      nullField();
    } else {
      byte[] bytes = Utf8.encode(text);
      field(bytes, 0, bytes.length);
    }
  }
}
