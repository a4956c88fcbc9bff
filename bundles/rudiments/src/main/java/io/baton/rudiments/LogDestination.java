package io.baton.rudiments;

import java.io.Flushable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/**
 * Where a log's entries go. Each is for one thread at a time, but several may write to one file or
 * stream without mixing their entries. Making one opens nothing.
 */
public sealed interface LogDestination extends Flushable, AutoCloseable permits LogFile, LogStream {
  /** Adds an entry, which brings its own line ends. It may be held until {@link #flush}. */
  void write(String entry) throws IOException;

  /** Writes out what is held. A file is created even if that is nothing. */
  @Override
  void flush() throws IOException;

  /** Flushes as far as it can, and releases the file. Standard streams stay open. */
  @Override
  void close();

  static LogDestination stdout() {
    return new LogStream(System.out);
  }

  static LogDestination stderr() {
    return new LogStream(System.err);
  }

  /**
   * A file that is reopened when another takes its name. Before an entry would take it past {@code
   * maxBytes} it becomes {@code NAME.1}, that one {@code NAME.2}, and so on up to {@code keep}. An
   * entry is never split, so one that is larger than {@code maxBytes} has a file to itself.
   *
   * @param maxBytes 0 for no limit
   */
  static LogDestination file(Path file, Permissions permissions, long maxBytes, int keep) {
    return new LogFile(file, permissions, maxBytes, keep);
  }

  /**
   * A file as a tag's attributes describe it: {@code perms} ({@code rw-------}), {@code maxsize}
   * ({@code 100M}), {@code keep} (5), and {@code path}, which replaces the name given here and is
   * relative to the folder.
   *
   * @param invalid makes the error for a bad attribute, from text that starts "has a ..."
   */
  static <E extends Exception> LogDestination file(
      Path folder, String name, Map<String, String> attributes, Function<String, E> invalid)
      throws E {
    return LogFile.configured(folder, name, attributes, invalid);
  }
}
