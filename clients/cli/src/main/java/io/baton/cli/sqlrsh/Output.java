package io.baton.cli.sqlrsh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Writes bytes as they are and text as UTF-8, whatever the locale. A failed write is not hidden.
 */
final class Output {
  private final OutputStream stream;

  Output(OutputStream stream) {
    this.stream = new BufferedOutputStream(stream, 64 * 1024);
  }

  Output text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  Output bytes(byte[] bytes) {
    return bytes(bytes, 0, bytes.length);
  }

  Output bytes(byte[] bytes, int from, int to) {
    try {
      stream.write(bytes, from, to - from);
      return this;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("couldn't write the output: " + e.getMessage(), e);
  }
}
