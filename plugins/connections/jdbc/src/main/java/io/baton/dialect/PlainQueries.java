package io.baton.dialect;

import io.baton.jdbc.Statements;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises queries that leave nothing in the session. In doubt, a query is not one of them. */
final class PlainQueries {
  /** Keywords, and functions that every database has built in. */
  private static final List<String> BEFORE_PARENTHESIS =
      words(
          "select from where and or not in exists on join as by having union all except intersect"
              + " when then else case between like values over using any distinct top count sum"
              + " min max avg cast coalesce nullif lower upper trim substring abs round char"
              + " varchar decimal numeric row_number rank");

  /** Sequences, assignments, and what can start a further statement of a Transact-SQL batch. */
  private static final List<String> SUSPECT =
      words(
          "nextval value : # { set use exec execute call create alter drop declare begin open dbcc"
              + " setuser revert lock grant revoke deny truncate save prepare connect");

  /** Some databases read these otherwise than the scanner does, so they could hide anything. */
  private static final Pattern AMBIGUOUS = Pattern.compile("(?i)\\\\|\\$\\$|/\\*M?!|q'|`|//");

  private PlainQueries() {}

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  static boolean isPlain(String sql, Set<SqlSyntax> syntax) {
    if (!Statements.onlyReads(sql, syntax) || AMBIGUOUS.matcher(sql).find()) {
      return false;
    }
    var scanner = new SqlScanner(sql, syntax);
    boolean afterUnknownName = false;
    String previous = "";
    for (var token = scanner.nextCode();
        token != SqlScanner.Token.END;
        token = scanner.nextCode()) {
      boolean suspect =
          scanner.isAny(SUSPECT) && (!scanner.is("value") || previous.equalsIgnoreCase("next"));
      if (suspect || previous.equals(";") || (afterUnknownName && scanner.is("("))) {
        return false;
      }
      afterUnknownName =
          (token == SqlScanner.Token.WORD || token == SqlScanner.Token.QUOTED_NAME)
              && (previous.equals(".") || !scanner.isAny(BEFORE_PARENTHESIS));
      previous = scanner.text();
    }
    return true;
  }
}
