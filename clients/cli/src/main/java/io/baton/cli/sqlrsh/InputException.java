package io.baton.cli.sqlrsh;

/** An option, command or script that cannot be used. The message gives the cause and the fix. */
final class InputException extends Exception {
  private static final long serialVersionUID = 1;

  InputException(String message) {
    super(message);
  }

  static InputException unsupported(String what) {
    return new InputException(what + " is not supported by this version of sqlrsh.");
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
