package io.baton.translations;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the uses of sequences in one statement. */
final class Nextval {
  /** Writes the use of a sequence. */
  interface Style {
    String of(String sequence);
  }

  private final String sql;
  private final Set<SqlSyntax> syntax;
  private final SqlScanner scanner;
  private Token token;
  private int consumed;

  private Nextval(String sql, Set<SqlSyntax> syntax) {
    this.sql = sql;
    this.syntax = syntax;
    this.scanner = new SqlScanner(sql, syntax);
    this.token = scanner.nextCode();
  }

  static String rewrite(String sql, Set<SqlSyntax> syntax, Style style) {
    var reader = new Nextval(sql, syntax);
    var result = new StringBuilder();
    int copied = 0;
    while (reader.token != Token.END) {
      int start = reader.scanner.start();
      List<String> sequence = reader.sequence();
      if (!sequence.isEmpty()) {
        result.append(sql, copied, start).append(style.of(String.join(".", sequence)));
        copied = reader.consumed;
        if (copied < sql.length() && Character.isLetterOrDigit(sql.charAt(copied))) {
          result.append(' ');
        }
      }
    }
    return result.append(sql, copied, sql.length()).toString();
  }

  /** Consumes at least one token. Returns the parts of a sequence's name if they were its use. */
  private List<String> sequence() {
    List<String> name = name();
    if (name.isEmpty()) {
      advance();
      return name;
    }
    int last = name.size() - 1;
    if (name.get(last).equalsIgnoreCase("nextval")) {
      if (last == 0) {
        return take("(") ? argument() : List.of();
      }
      return scanner.is("(") ? List.of() : name.subList(0, last);
    }
    boolean standard =
        last == 0 && name.get(0).equalsIgnoreCase("next") && take("value") && take("for");
    return standard ? name() : List.of();
  }

  private List<String> argument() {
    List<String> name = token == Token.STRING ? nameInString() : name();
    return !name.isEmpty() && take(")") ? name : List.of();
  }

  /** Empty unless the string holds a name and nothing else, so that no value becomes code. */
  private List<String> nameInString() {
    String content = sql.substring(scanner.contentStart(), scanner.contentEnd()).replace("''", "'");
    advance();
    var inner = new Nextval(content, syntax);
    List<String> name = inner.name();
    return String.join(".", name).equals(content) && !inner.scanner.isAmbiguous()
        ? name
        : List.of();
  }

  private List<String> name() {
    var parts = new ArrayList<String>();
    while (token == Token.WORD || token == Token.QUOTED_NAME) {
      parts.add(scanner.text());
      advance();
      if (!take(".")) {
        return parts;
      }
    }
    return List.of();
  }

  private boolean take(String text) {
    boolean found = scanner.is(text);
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() {
    consumed = scanner.end();
    token = scanner.nextCode();
  }
}
