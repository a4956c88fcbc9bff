package io.baton.core;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure that a client or an admin will read. The message names the cause and, where there is
 * one, the fix. It never holds a password.
 */
public final class BatonException extends Exception {
  private static final long serialVersionUID = 1L;

  private final long number;
  private final @Nullable String sqlState;
  private final boolean fatal;

  /** An error with one of the {@link ErrorNumbers} or a module's own number. */
  public BatonException(long number, String message) {
    this(number, message, null, null);
  }

  /** An error as a database reported it. */
  public BatonException(
      long number, String message, @Nullable String sqlState, @Nullable Throwable cause) {
    this(number, message, sqlState, cause, false);
  }

  private BatonException(
      long number,
      String message,
      @Nullable String sqlState,
      @Nullable Throwable cause,
      boolean fatal) {
    super(message, cause);
    this.number = number;
    this.sqlState = sqlState;
    this.fatal = fatal;
  }

  /** The same error, marked as {@linkplain #isFatal fatal}. */
  public BatonException asFatal() {
    return new BatonException(number, getMessage(), sqlState, getCause(), true);
  }

  public long number() {
    return number;
  }

  public Optional<String> sqlState() {
    return Optional.ofNullable(sqlState);
  }

  /**
   * From a connector: the database connection is lost. To a protocol: the session is over, so
   * report the error and close.
   */
  public boolean isFatal() {
    return fatal;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNullElse(super.getMessage(), "");
  }
}
