package io.baton.postgresql;

/** A quick look that spares the commonest statements the scanner. */
final class PlainSelects {
  private static final String VERB = "select ";
  private static final int LOWER_CASE_BIT = 0x20;

  // The first four letters of the words that mean something to Effects within a select.
  private static final int TEMP = 't' << 24 | 'e' << 16 | 'm' << 8 | 'p';
  private static final int HOLD = 'h' << 24 | 'o' << 16 | 'l' << 8 | 'd';
  private static final int INTO = 'i' << 24 | 'n' << 16 | 't' << 8 | 'o';
  private static final int COPY = 'c' << 24 | 'o' << 16 | 'p' << 8 | 'y';
  private static final int UPDATE = 'u' << 24 | 'p' << 16 | 'd' << 8 | 'a';
  private static final int DELETE = 'd' << 24 | 'e' << 16 | 'l' << 8 | 'e';
  private static final int TRUNCATE = 't' << 24 | 'r' << 16 | 'u' << 8 | 'n';

  private PlainSelects() {}

  /** True only for a single select that calls nothing, in which {@link Effects} would find none. */
  static boolean isOne(String sql) {
    if (!sql.startsWith(VERB) && !sql.startsWith("SELECT ")) {
      return false;
    }
    int lastFour = 0;
    for (int i = VERB.length(); i < sql.length(); i++) {
      char next = sql.charAt(i);
      lastFour = lastFour << 8 | next | LOWER_CASE_BIT;
      if (next == '('
          || next > 127
          || (next == ';' && i < sql.length() - 1)
          || isTelling(lastFour)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isTelling(int letters) {
    return letters == TEMP
        || letters == HOLD
        || letters == INTO
        || letters == COPY
        || letters == UPDATE
        || letters == DELETE
        || letters == TRUNCATE;
  }
}
