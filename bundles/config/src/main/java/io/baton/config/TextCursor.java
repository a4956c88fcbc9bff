package io.baton.config;

/** A position in a file's text that only moves forward and knows its line. */
final class TextCursor {
  private final String text;
  private int position;
  private int line = 1;

  TextCursor(String text) {
    this.text = text;
  }

  int line() {
    return line;
  }

  boolean atEnd() {
    return position == text.length();
  }

  boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  boolean seesIgnoringCase(String expected) {
    return text.regionMatches(true, position, expected, 0, expected.length());
  }

  /** Moves past {@code expected} if it comes next. */
  boolean skip(String expected) {
    boolean found = sees(expected);
    if (found) {
      take(expected.length());
    }
    return found;
  }

  /** How far ahead {@code wanted} next occurs, or -1. */
  int distanceTo(String wanted) {
    int found = text.indexOf(wanted, position);
    return found < 0 ? -1 : found - position;
  }

  String take(int length) {
    String taken = text.substring(position, position + length);
    position += length;
    for (int at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) {
      line++;
    }
    return taken;
  }

  /** Takes the text before {@code stop}, or all the rest if it does not occur. */
  String takeUntil(String stop) {
    int distance = distanceTo(stop);
    return take(distance < 0 ? text.length() - position : distance);
  }

  /** Returns whether there were any. */
  boolean skipBlanks() {
    int end = position;
    while (end < text.length() && isBlank(text.charAt(end))) {
      end++;
    }
    return !take(end - position).isEmpty();
  }

  String takeName() {
    int end = position;
    while (end < text.length()
        && !isBlank(text.charAt(end))
        && "<>/=\"'".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return take(end - position);
  }

  /** Includes the no-break space and byte-order mark that pasting and joining files leave. */
  static boolean isBlank(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }
}
