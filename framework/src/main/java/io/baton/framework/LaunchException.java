package io.baton.framework;

/** Ends the program. The message names the cause and the fix, and is all that the user sees. */
final class LaunchException extends Exception {
  private static final long serialVersionUID = 1;

  LaunchException(String message) {
    super(message);
  }

  LaunchException(String message, Throwable cause) {
    super(message, cause);
  }
}
