package io.baton.core.connection;

import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes the fields of a row in column order. Values are text, or raw bytes in binary columns. */
@ConsumerType
public interface RowSink {
  /** The caller owns {@code bytes}, and may reuse it as soon as this returns. */
  void field(byte[] bytes, int offset, int length) throws IOException;

  /** Writes a value that may be too large for memory: exactly this many bytes of the stream. */
  default void field(InputStream bytes, long length) throws IOException {
    byte[] all = bytes.readNBytes(Math.toIntExact(length));
    field(all, 0, all.length);
  }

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
