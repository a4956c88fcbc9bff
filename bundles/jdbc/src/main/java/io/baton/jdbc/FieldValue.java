package io.baton.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.connection.Bind;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.Quietly;
import io.baton.rudiments.Spool;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where a dialect puts a field that it has read. Streams are read to their end and closed; a large
 * one goes through a temporary file rather than memory. A null argument means NULL.
 */
public final class FieldValue {
  private static final int MEMORY_BYTES = 128 * 1024;
  private static final int CHUNK_BYTES = 32 * 1024;

  private byte @Nullable [] bytes;
  private @Nullable Spool large;
  private long largeLength;

  FieldValue() {}

  /** Keeps the array. */
  public void setBytes(byte @Nullable [] value) {
    clear();
    bytes = value;
  }

  public void setText(@Nullable String value) {
    setBytes(value == null ? null : Utf8.encode(value));
  }

  public void setBytes(@Nullable InputStream value) throws IOException {
    clear();
    if (value != null) {
      try (value) {
        value.transferTo(spooling());
      }
    }
  }

  public void setText(@Nullable Reader value) throws IOException {
    clear();
    if (value != null) {
      try (value;
          var out = new OutputStreamWriter(spooling(), UTF_8)) {
        value.transferTo(out);
      }
    }
  }

  private OutputStream spooling() {
    var spool = new Spool(MEMORY_BYTES);
    large = spool;
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] chunk, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += CHUNK_BYTES) {
          spool.add(ByteBuffer.wrap(chunk, offset + done, Math.min(CHUNK_BYTES, length - done)));
        }
        largeLength += length;
      }
    };
  }

  /** A streamed value can be written once. */
  void writeTo(RowSink sink) throws IOException {
    if (large != null) {
      sink.field(large.nextBytes(largeLength), largeLength);
    } else if (bytes == null) {
      sink.nullField();
    } else {
      sink.field(bytes, 0, bytes.length);
    }
  }

  /** The whole value, which is then held in memory. */
  Bind toBind() throws IOException {
    if (large != null) {
      setBytes(large.nextBytes(largeLength).readAllBytes());
    }
    return bytes == null ? Bind.ofNull("") : Bind.ofBytes("", Bind.Type.STRING, bytes);
  }

  void clear() {
    Quietly.close(large);
    large = null;
    largeLength = 0;
    bytes = null;
  }
}
