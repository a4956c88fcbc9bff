package io.baton.shell;

/** A command failed, and the message is all that the user needs. */
final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandException(String message) {
    super(message);
  }
}
