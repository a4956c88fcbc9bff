package io.baton.core.filter;

/** A filter's answer. Immutable, so a filter may make its refusal once and reuse it. */
public final class Verdict {
  private static final Verdict ALLOW = new Verdict(true, 0, "");

  private final boolean allowed;
  private final long errorNumber;
  private final String message;

  private Verdict(boolean allowed, long errorNumber, String message) {
    this.allowed = allowed;
    this.errorNumber = errorNumber;
    this.message = message;
  }

  public static Verdict allow() {
    return ALLOW;
  }

  /** Refuses the query with this error. The session goes on. */
  public static Verdict reject(long errorNumber, String message) {
    return new Verdict(false, errorNumber, message);
  }

  public boolean isAllowed() {
    return allowed;
  }

  public long errorNumber() {
    return errorNumber;
  }

  public String message() {
    return message;
  }
}
