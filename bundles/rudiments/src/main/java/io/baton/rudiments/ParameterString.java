package io.baton.rudiments;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Splits {@code key=value;...}, and warns wherever the result may not be SQL Relay's. A warning
 * names only well-known keys: anything else could be a piece of a password.
 */
public final class ParameterString {
  private final String text;
  private final Predicate<String> isWellKnown;
  private final Consumer<String> warnings;
  private final Map<String, String> pairs = new LinkedHashMap<>();
  private int position;
  private int part;
  private String key = "";
  private boolean followsEmptyPart;

  private ParameterString(String text, Predicate<String> isWellKnown, Consumer<String> warnings) {
    this.isWellKnown = isWellKnown;
    this.text = text;
    this.warnings = warnings;
  }

  /** A backslash escapes the next character, and single quotes may enclose a value. */
  public static Map<String, String> parse(String text) {
    return parse(text, key -> false, warning -> {});
  }

  public static Map<String, String> parse(
      String text, Predicate<String> isWellKnown, Consumer<String> warnings) {
    var parser = new ParameterString(text, isWellKnown, warnings);
    while (parser.position < text.length()) {
      parser.readPart();
    }
    return parser.pairs;
  }

  /** The inverse of {@link #parse}. */
  public static String format(Map<String, String> pairs) {
    return pairs.entrySet().stream()
        .map(pair -> pair.getKey() + "=" + escape(pair.getValue()))
        .collect(Collectors.joining(";"));
  }

  /** A value as it must be written, such as a URL that holds a semicolon. */
  public static String escape(String value) {
    return value.replaceAll("[\\\\;']", "\\\\$0");
  }

  private void readPart() {
    part++;
    int end = position;
    while (end < text.length() && text.charAt(end) != '=' && text.charAt(end) != ';') {
      end++;
    }
    String writtenKey = text.substring(position, end);
    key = writtenKey.strip();
    position = end + 1;
    if (text.startsWith("=", end)) {
      readPair(writtenKey);
    } else if (key.isEmpty()) {
      followsEmptyPart = true;
    } else {
      key = "";
      warn(
          "has no '=' and is ignored. If it belongs to the value before it, write that ';' as \\;.");
    }
  }

  private void readPair(String writtenKey) {
    // "key = value" is laid out for the eye, so its blanks are not part of the value either.
    boolean padded = !writtenKey.stripTrailing().equals(writtenKey);
    String value = readValue(padded);
    if (key.isEmpty()) {
      warn("has no key and is ignored. Add the key.");
      return;
    }
    if (!key.equals(writtenKey) || followsEmptyPart) {
      warn(
          "is read, though SQL Relay ignores a key that has blanks or an extra ';' beside it."
              + " Remove those, or the pair.");
    }
    followsEmptyPart = false;
    if (pairs.put(key, value) != null) {
      warn("repeats a key; the last value counts. Remove one.");
    }
  }

  private String readValue(boolean padded) {
    int start = padded ? skipBlanks(position) : position;
    if (text.startsWith("'", start)) {
      int close = findUnescaped('\'', start + 1);
      int end = skipBlanks(close + 1);
      if (close < text.length() && (end == text.length() || text.charAt(end) == ';')) {
        if (findUnescaped(';', start) < close) {
          warn(
              "has a ';' inside quotes, which is kept; SQL Relay cuts the value there. Write \\;.");
        } else if (end > close + 1 && end < text.length()) {
          warn("has blanks after its closing quote, where SQL Relay stops reading. Remove them.");
        }
        position = end + 1;
        return unescape(text.substring(start + 1, close));
      }
    }
    int end = findUnescaped(';', start);
    String raw = text.substring(start, end);
    if (raw.indexOf('\'') >= 0 && findUnescaped('\'', start) < end) {
      warn(
          "has a quote that does not enclose the value, which is kept; SQL Relay drops it."
              + " Write \\'.");
    }
    position = end + 1;
    if (!padded && !raw.strip().equals(raw)) {
      warn("has blanks around its value, which are kept. Remove them, or quote the value.");
    }
    return unescape(padded ? raw.stripTrailing() : raw);
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Returns the length of the text if there is none. */
  private int findUnescaped(char wanted, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != wanted) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, text.length());
  }

  private String unescape(String raw) {
    var value = new StringBuilder(raw.length());
    boolean escaped = false;
    boolean lostBackslash = false;
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      lostBackslash |= escaped && "\\;'=".indexOf(c) < 0;
      escaped = !escaped && c == '\\';
      if (!escaped) {
        value.append(c);
      }
    }
    if (lostBackslash || escaped) {
      warn("loses a backslash, which is an escape. In a Windows path or name, write each as \\\\.");
    }
    return value.toString();
  }

  private void warn(String problem) {
    String named = isWellKnown.test(key) ? " ('" + key + "')" : "";
    warnings.accept("Part " + part + named + " of the connect string " + problem);
  }
}
