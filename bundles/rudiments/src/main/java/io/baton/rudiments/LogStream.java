package io.baton.rudiments;

import java.io.IOException;
import java.io.PrintStream;

/** Standard output or standard error as a log. */
final class LogStream implements LogDestination {
  private final PrintStream stream;

  LogStream(PrintStream stream) {
    this.stream = stream;
  }

  @Override
  public void write(String entry) {
    stream.writeBytes(Utf8.encode(entry));
  }

  @Override
  public void flush() throws IOException {
    if (stream.checkError()) {
      throw new IOException("The server's standard output or error can no longer be written.");
    }
  }

  @Override
  public void close() {
    stream.flush();
  }
}
