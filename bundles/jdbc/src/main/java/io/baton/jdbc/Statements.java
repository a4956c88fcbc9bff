package io.baton.jdbc;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;

/** What can be told of a statement from its words. */
public final class Statements {
  private static final List<String> READS = List.of("select", "values", "with", "table", "(");
  private static final List<String> WRITES = List.of("insert", "update", "delete", "merge", "into");

  private Statements() {}

  /** Whether it is a query that changes nothing, unless through a function that it calls. */
  public static boolean onlyReads(String sql, Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    scanner.nextCode();
    if (!scanner.isAny(READS)) {
      return false;
    }
    boolean lockingClause = false;
    while (scanner.nextCode() != SqlScanner.Token.END) {
      if (!lockingClause && scanner.isAny(WRITES)) {
        return false;
      }
      lockingClause = scanner.is("for") || scanner.is("key");
    }
    return true;
  }
}
