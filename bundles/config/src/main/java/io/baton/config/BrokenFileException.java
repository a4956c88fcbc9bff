package io.baton.config;

/** A file of which nothing can be used. The message gives the cause and the fix. */
final class BrokenFileException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String origin;

  BrokenFileException(String origin, String message) {
    super(message);
    this.origin = origin;
  }

  void reportTo(Report report) {
    report.error(origin, String.valueOf(getMessage()));
  }
}
