package io.baton.pgwire.relay;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a relay must know of some SQL before the database has run it.
 *
 * @param holdsClient whether the client's next messages mean nothing until the outcome is known
 * @param executed the prepared statements that it runs by name
 * @param deallocated those that it drops, in order
 */
record Verbs(boolean holdsClient, List<String> executed, List<String> deallocated) {
  static final Verbs NONE = new Verbs(false, List.of(), List.of());
  private static final List<String> OF_INTEREST =
      List.of("copy", "discard", "deallocate", "execute", "explain", "create");

  /** Of common verbs, and of none of those above. */
  private static final String OTHER_INITIALS = "sSiIuUbBwW";

  static Verbs of(String sql, Set<SqlSyntax> syntax) {
    int semicolon = sql.indexOf(';');
    boolean isAlone = semicolon < 0 || semicolon == sql.length() - 1;
    if (isAlone && !sql.isEmpty() && OTHER_INITIALS.indexOf(sql.charAt(0)) >= 0) {
      return NONE;
    }
    var scanner = new SqlScanner(sql, syntax);
    Token token = scanner.nextCode();
    if (isAlone && !scanner.isAny(OF_INTEREST)) {
      return NONE;
    }
    boolean holds = false;
    var executed = new ArrayList<String>();
    var deallocated = new ArrayList<String>();
    for (boolean atStart = true; token != Token.END; token = scanner.nextCode()) {
      if (atStart && scanner.is("deallocate")) {
        holds = true;
        token = scanner.nextCode();
        token = scanner.is("prepare") ? scanner.nextCode() : token;
        if (!scanner.is("all")) {
          deallocated.add(name(sql, scanner, token));
        }
      } else if (scanner.is("execute")) {
        executed.add(name(sql, scanner, scanner.nextCode()));
      } else {
        holds |= atStart && (scanner.is("copy") || scanner.is("discard"));
      }
      atStart = scanner.is(";");
    }
    return new Verbs(holds, executed, deallocated);
  }

  private static String name(String sql, SqlScanner scanner, Token token) {
    return token == Token.QUOTED_NAME
        ? sql.substring(scanner.contentStart(), scanner.contentEnd()).replace("\"\"", "\"")
        : scanner.text().toLowerCase(Locale.ROOT);
  }
}
