package io.baton.translations;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.BitSet;
import java.util.Set;

/** The first pass of {@code normalize}: comments, case, quotes, and one space for each gap. */
final class Tokens {
  final StringBuilder text = new StringBuilder();

  /** The characters of {@link #text} that are quoted or in a comment. */
  final BitSet verbatim = new BitSet();

  /** The quotes at either end of each string that has no prefix. */
  final BitSet plainQuotes = new BitSet();

  private final String sql;
  private final Set<SqlSyntax> syntax;
  private final NormalizeRules rules;
  private final boolean slashesByDefault;
  private int position;
  private boolean gap;
  private boolean unclosed;

  private Tokens(
      String sql, Set<SqlSyntax> syntax, NormalizeRules rules, boolean slashesByDefault) {
    this.sql = sql;
    this.syntax = syntax;
    this.rules = rules;
    this.slashesByDefault = slashesByDefault;
  }

  static Tokens read(String sql, Set<SqlSyntax> syntax, NormalizeRules rules) {
    // Reading \' as an escape where the database does not would let a value end its own string.
    Tokens tokens = new Tokens(sql, syntax, rules, false).readAll();
    return tokens.unclosed ? new Tokens(sql, syntax, rules, true).readAll() : tokens;
  }

  private Tokens readAll() {
    var scanner = new SqlScanner(sql, syntax);
    while (position < sql.length()) {
      char c = sql.charAt(position);
      if (c <= ' ') {
        gap = true;
        position++;
      } else if (c == '\'' || c == '"' || c == '`') {
        quoted(c);
      } else {
        scanner.skipTo(position);
        other(scanner.next(), scanner.text());
        position = scanner.end();
      }
    }
    return this;
  }

  private void other(Token token, String written) {
    if (token == Token.COMMENT && (written.equals("--") || written.startsWith("-- "))) {
      gap = true;
      return;
    }
    int start = begin();
    if (token == Token.WORD) {
      for (int i = 0; i < written.length(); i++) {
        text.append(rules.code().apply(written.charAt(i)));
      }
      return;
    }
    // A marker keeps its case too, or its bind would not be found.
    text.append(written);
    if (token == Token.COMMENT
        && !written.startsWith("/*")
        && position + written.length() < sql.length()) {
      text.append('\n');
    }
    if (token != Token.SYMBOL || written.startsWith("/*") || written.equals("*/")) {
      verbatim.set(start, text.length());
    }
  }

  private void quoted(char quote) {
    NormalizeRules.Quoting quoting = rules.inside(quote);
    boolean isString =
        quote == '\'' || (quote == '"' && syntax.contains(SqlSyntax.DOUBLE_QUOTED_STRINGS));
    boolean slashes =
        rules
            .slashEscape()
            .orElse(slashesByDefault || (isString && syntax.contains(SqlSyntax.BACKSLASH_ESCAPES)));
    boolean prefixed =
        !gap
            && position > 0
            && (Character.isLetterOrDigit(sql.charAt(position - 1))
                || sql.charAt(position - 1) == '&');
    int start = begin();
    String delimiter = quoting.removed() ? "" : String.valueOf(quote);
    text.append(delimiter);
    position++;
    boolean closed = false;
    while (!closed && position < sql.length()) {
      char c = sql.charAt(position++);
      boolean more = position < sql.length();
      if (more
          && sql.charAt(position) == quote
          && (c == '\\' ? slashes : c == quote && rules.doubleEscape())) {
        text.append(delimiter).append(quote);
        position++;
      } else if (more && c == '\\' && slashes) {
        text.append(c).append(sql.charAt(position++));
      } else if (c == quote) {
        text.append(delimiter);
        closed = true;
      } else {
        text.append(quoting.content().apply(c));
      }
    }
    unclosed |= !closed;
    verbatim.set(start, text.length());
    if (quote == '\'' && closed && !prefixed) {
      plainQuotes.set(start);
      plainQuotes.set(text.length() - 1);
    }
  }

  /** Returns the index at which the next token goes. */
  private int begin() {
    if (gap && !text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
      text.append(' ');
    }
    gap = false;
    return text.length();
  }
}
