package io.baton.postgresql;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;

/** A byte stream to the server. */
interface Line extends Closeable {
  /** Blocks for at least one byte; throws at the end of the stream. */
  int read(byte[] bytes, int offset, int length) throws IOException;

  void write(byte[] bytes, int offset, int length) throws IOException;

  /** Bounds each read; 0 for no limit. */
  void setTimeout(int millis) throws SocketException;

  /** Whether the server has sent something. Does not block. */
  boolean hasInput() throws IOException;

  static int orEndOfStream(int count) throws EOFException {
    if (count < 0) {
      throw new EOFException("the server closed the connection");
    }
    return count;
  }
}
