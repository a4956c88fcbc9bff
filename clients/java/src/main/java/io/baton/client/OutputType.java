package io.baton.client;

/** The type in which the server fetches an output bind. Later releases may add constants. */
public enum OutputType {
  TEXT(1),
  INTEGER(2),
  DECIMAL(3),
  BLOB(4),
  CLOB(5),
  /** A result set, read through {@link RelayCursor#outputCursor}. */
  CURSOR(6),
  /**
   * A date, a time or both, read as {@code YYYY-MM-DD HH:MM:SS.uuuuuu ZONE} with the parts that it
   * has.
   */
  TIMESTAMP(7);

  final int number;

  OutputType(int number) {
    this.number = number;
  }
}
