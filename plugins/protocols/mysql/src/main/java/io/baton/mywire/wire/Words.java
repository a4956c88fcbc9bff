package io.baton.mywire.wire;

/** A quick look that spares most statements the scanner. */
public final class Words {
  private static final int LOWER_CASE_BIT = 0x20;

  private Words() {}

  /** Whether the text holds this lower-case word in any case, even inside a string or a name. */
  public static boolean occursIn(String sql, String word) {
    // The JVM finds one character much faster than this loop could.
    if (word.indexOf('_') >= 0 && sql.indexOf('_') < 0) {
      return false;
    }
    char first = word.charAt(0);
    for (int i = 0, last = sql.length() - word.length(); i <= last; i++) {
      if ((sql.charAt(i) | LOWER_CASE_BIT) == first
          && sql.regionMatches(true, i, word, 0, word.length())) {
        return true;
      }
    }
    return false;
  }
}
