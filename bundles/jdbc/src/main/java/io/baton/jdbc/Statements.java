package io.baton.jdbc;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What can be told of a statement from its words. */
public final class Statements {
  private static final List<String> READS = List.of("select", "values", "with", "table", "(");
  private static final List<String> WRITES = List.of("insert", "update", "delete", "merge", "into");

  private static final List<String> TABLE_MODIFIERS =
      List.of("or", "replace", "global", "local", "private", "temp", "temporary");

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

  /** The name, as written, of the table that a {@code create [global] temporary table} makes. */
  public static Optional<String> createdTemporaryTable(String sql, Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    scanner.nextCode();
    if (!scanner.isAny(List.of("create", "recreate", "declare"))) {
      return Optional.empty();
    }
    boolean temporary = false;
    for (scanner.nextCode(); scanner.isAny(TABLE_MODIFIERS); scanner.nextCode()) {
      temporary |= scanner.is("temp") || scanner.is("temporary");
    }
    if (!temporary || !scanner.is("table")) {
      return Optional.empty();
    }
    do {
      scanner.nextCode();
    } while (scanner.isAny(List.of("if", "not", "exists")));
    var name = new StringBuilder(scanner.text());
    while (scanner.nextCode() == SqlScanner.Token.SYMBOL && scanner.is(".")) {
      scanner.nextCode();
      name.append('.').append(scanner.text());
    }
    return name.isEmpty() ? Optional.empty() : Optional.of(name.toString());
  }
}
