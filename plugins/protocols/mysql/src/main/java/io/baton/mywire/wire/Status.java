package io.baton.mywire.wire;

/** The flags in OK and EOF packets. */
public final class Status {
  public static final int IN_TRANSACTION = 0x0001;
  public static final int AUTOCOMMIT = 0x0002;
  public static final int MORE_RESULTS = 0x0008;
  public static final int CURSOR_EXISTS = 0x0040;
  public static final int LAST_ROW_SENT = 0x0080;
  public static final int NO_BACKSLASH_ESCAPES = 0x0200;
  public static final int OUTPUT_PARAMETERS = 0x1000;
  public static final int IN_READ_ONLY_TRANSACTION = 0x2000;

  /** The client was not offered what this announces. */
  public static final int SESSION_STATE_CHANGED = 0x4000;

  /** MariaDB's; MySQL leaves it clear. */
  public static final int ANSI_QUOTES = 0x8000;

  /** Those that describe the session rather than one reply. */
  public static final int LASTING =
      IN_TRANSACTION | AUTOCOMMIT | NO_BACKSLASH_ESCAPES | IN_READ_ONLY_TRANSACTION | ANSI_QUOTES;

  private Status() {}
}
