package io.baton.filter.allowlist;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a statement to one line without its values and comments. Files of these lines outlive
 * releases, so a change to what this writes needs a new version of the file format.
 */
final class Shape {
  /** The shape of a text with no code in it. */
  static final String NOTHING = ";";

  private static final String VALUE = "?";
  private static final String OPERATORS = "<>=!|&~^#@:";
  private static final Set<String> BEFORE_A_VALUE =
      Set.of(
          "select", "where", "and", "or", "not", "between", "when", "then", "else", "limit",
          "offset", "(", ",", "+", "-", "*", "/", "%", "=", "<", ">", "<=", ">=", "<>", "!=", "||");
  private static final String NUMBER =
      "(?:0[xX][0-9a-fA-F]++|0[bB][01]++|(?:%1$s(?:\\.(?:%1$s)?)?|\\.%1$s)(?:[eE][-+]?[0-9]++)?)(?![\\w$\\P{ASCII}])";
  private static final Pattern PLAIN_NUMBER = Pattern.compile(NUMBER.formatted("[0-9]++"));
  private static final Pattern GROUPED_NUMBER = Pattern.compile(NUMBER.formatted("[0-9][0-9_]*+"));

  private final String sql;
  private final SqlScanner scanner;
  private final Matcher number;
  private final List<String> parts = new ArrayList<>();

  private Shape(String sql, Set<SqlSyntax> syntax) {
    this.sql = sql;
    this.scanner = new SqlScanner(sql, syntax);
    // To MySQL, 1_000 is a name.
    this.number =
        (syntax.contains(SqlSyntax.BACKTICK_NAMES) ? PLAIN_NUMBER : GROUPED_NUMBER).matcher(sql);
  }

  /** Null if the database might see other code in the text than the scanner does. */
  static @Nullable String of(String sql, Set<SqlSyntax> syntax) {
    var shape = new Shape(sql, syntax);
    for (Token token = shape.scanner.nextCode();
        token != Token.END;
        token = shape.scanner.nextCode()) {
      shape.take(token);
    }
    return shape.scanner.isAmbiguous() ? null : shape.line();
  }

  private void take(Token token) {
    if (token == Token.STRING || (token == Token.MARKER && isBindMarker())) {
      addValue();
    } else if (token == Token.QUOTED_NAME) {
      parts.add(scanner.text());
    } else if (startsNumber()) {
      scanner.skipTo(number.end());
      if (fromEnd(1).equals("-") && BEFORE_A_VALUE.contains(fromEnd(2))) {
        drop(1);
      }
      addValue();
    } else if (token == Token.SYMBOL) {
      addSymbol();
    } else {
      parts.add(lowerAscii(scanner.text()));
    }
  }

  /** {@code @name} and {@code $name} may be variables of the database's own. */
  private boolean isBindMarker() {
    char prefix = sql.charAt(scanner.start());
    return prefix == '$' ? Character.isDigit(sql.charAt(scanner.start() + 1)) : prefix != '@';
  }

  private boolean startsNumber() {
    char first = sql.charAt(scanner.start());
    return (first == '.' || Character.isDigit(first))
        && number.region(scanner.start(), sql.length()).lookingAt();
  }

  private void addValue() {
    boolean continuesList =
        fromEnd(1).equals(",")
            && fromEnd(2).equals(VALUE)
            && fromEnd(3).equals("(")
            && fromEnd(4).equals("in");
    if (continuesList) {
      drop(1);
    } else {
      parts.add(VALUE);
    }
  }

  private void addSymbol() {
    if (scanner.is(")")
        && fromEnd(1).equals(VALUE)
        && fromEnd(2).equals("(")
        && BEFORE_A_VALUE.contains(fromEnd(3))) {
      // A negative bind is put into the text as (-1).
      drop(2);
      addValue();
      return;
    }
    int end = scanner.end();
    if (isOperatorAt(scanner.start())) {
      while (isOperatorAt(end) && "#@:".indexOf(sql.charAt(end)) < 0) {
        end++;
      }
      scanner.skipTo(end);
    }
    parts.add(sql.substring(scanner.start(), end));
  }

  private boolean isOperatorAt(int index) {
    return index < sql.length()
        && (OPERATORS.indexOf(sql.charAt(index)) >= 0 || sql.startsWith("->", index));
  }

  private String fromEnd(int count) {
    return parts.size() < count ? "" : parts.get(parts.size() - count);
  }

  private void drop(int count) {
    parts.subList(parts.size() - count, parts.size()).clear();
  }

  private String line() {
    while (fromEnd(1).equals(";")) {
      drop(1);
    }
    parts.add(";");
    String text = String.join(" ", parts);
    var line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' '
          || c == '\\'
          || Character.isSurrogate(c)
          || (i == 0 && (c == '#' || Character.isWhitespace(c)))) {
        line.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** Databases differ on the case of other letters. */
  private static String lowerAscii(String word) {
    char[] chars = word.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] < 128 ? Character.toLowerCase(chars[i]) : chars[i];
    }
    return new String(chars);
  }
}
