package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the {@code listagg} calls of one statement, inner ones first. */
final class Listagg {
  private static final int MAX_DEPTH = 16;
  private static final Pattern QUANTIFIER = Pattern.compile("(?i)(?:(distinct)|all)(?![\\w$]) *");
  private static final Pattern DIRECTION =
      Pattern.compile("(?i)(?: +(?:asc|desc))?(?: +nulls +(?:first|last))?");

  private final String sql;
  private final Set<SqlSyntax> syntax;
  private final SqlScanner scanner;
  private int copied;
  private boolean unclosed;

  private Listagg(String sql, Set<SqlSyntax> syntax) {
    this.sql = sql;
    this.syntax = syntax;
    this.scanner = new SqlScanner(sql, syntax);
  }

  static String rewrite(String sql, Set<SqlSyntax> syntax) throws BatonException {
    var statement = new Listagg(sql, syntax);
    String rewritten = String.join(",", statement.items(0));
    return statement.unclosed ? sql : rewritten;
  }

  /** The comma-separated items up to the closing parenthesis, or at depth 0 up to the end. */
  private List<String> items(int depth) throws BatonException {
    if (depth > MAX_DEPTH) {
      throw new BatonException(
          ErrorNumbers.QUERY_TRANSLATION_FAILED,
          "listagg is nested more than " + MAX_DEPTH + " deep.");
    }
    var items = new ArrayList<String>();
    var item = new StringBuilder();
    int open = 0;
    boolean qualified = false;
    while (scanner.nextCode() != Token.END) {
      int start = scanner.start();
      if (depth > 0 && open == 0 && (scanner.is(",") || scanner.is(")"))) {
        items.add(item.append(sql, copied, start).toString());
        item.setLength(0);
        copied = scanner.end();
        if (scanner.is(")")) {
          return items;
        }
      } else if (scanner.is("(") || scanner.is("[")) {
        open++;
      } else if (scanner.is(")") || scanner.is("]")) {
        open--;
      } else if (scanner.is("listagg") && !qualified && skip("(")) {
        item.append(sql, copied, start).append(call(start, depth + 1));
        qualified = false;
        continue;
      }
      qualified = scanner.is(".");
    }
    if (depth == 0 && !unclosed) {
      items.add(item.append(sql, copied, sql.length()).toString());
    } else {
      // A call is not closed. The database will say so better, of the text as it was sent.
      unclosed = true;
    }
    return items;
  }

  private String call(int start, int depth) throws BatonException {
    copied = scanner.end();
    String opening = sql.substring(start, copied);
    List<String> arguments = items(depth);
    if (unclosed || arguments.size() > 2 || !skip("within", "group", "(", "order", "by")) {
      return opening + String.join(",", arguments) + ")";
    }
    copied = scanner.end();
    List<String> keys = items(depth);
    String value = trim(arguments.get(0));
    Matcher quantifier = QUANTIFIER.matcher(value);
    boolean distinct = false;
    if (quantifier.lookingAt()) {
      distinct = quantifier.group(1) != null;
      value = value.substring(quantifier.end());
    }
    var order = new ArrayList<String>();
    for (String key : keys) {
      order.add(distinct ? castIfSame(trim(key), value) : trim(key));
    }
    return "string_agg(%s%s,%s order by %s)"
        .formatted(
            distinct ? "distinct " : "",
            cast(value),
            arguments.size() == 2 ? trim(arguments.get(1)) : "''",
            String.join(",", order));
  }

  /** With DISTINCT, PostgreSQL sorts only by what is aggregated. */
  private static String castIfSame(String key, String value) {
    // Text in quotes differs by its case.
    boolean anyCase = value.indexOf('\'') < 0 && value.indexOf('"') < 0;
    boolean same =
        key.regionMatches(anyCase, 0, value, 0, value.length())
            && DIRECTION.matcher(key.substring(value.length())).matches();
    return same ? cast(value) + key.substring(value.length()) : key;
  }

  private static String cast(String value) {
    return "cast(" + value + " as text)";
  }

  /** Keeps a newline at the end, which may close a comment. */
  private static String trim(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end).stripLeading();
  }

  /** Moves past these tokens if they come next. */
  private boolean skip(String... expected) {
    var ahead = new SqlScanner(sql, syntax);
    ahead.skipTo(scanner.end());
    for (String text : expected) {
      if (ahead.nextCode() == Token.END || !ahead.is(text)) {
        return false;
      }
    }
    scanner.skipTo(ahead.end());
    return true;
  }
}
