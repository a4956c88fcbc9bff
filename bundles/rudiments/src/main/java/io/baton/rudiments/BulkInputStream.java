package io.baton.rudiments;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that needs only its bulk read written. */
public abstract class BulkInputStream extends InputStream {
  protected BulkInputStream() {}

  /** Reads at least one of the {@code length} bytes, which is never 0, or returns -1 at the end. */
  protected abstract int readSome(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : readSome(bytes, offset, length);
  }
}
