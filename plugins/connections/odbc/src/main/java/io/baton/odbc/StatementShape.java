package io.baton.odbc;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;

/** What must be known of a statement before the driver has seen it. */
final class StatementShape {
  private static final List<String> QUERIES = List.of("select", "with", "values");
  private static final List<String> CHANGES =
      List.of("insert", "update", "delete", "merge", "into");

  /** Whether its rows may be left with the driver. In doubt they are not. */
  final boolean onlyReads;

  final int markers;

  StatementShape(String sql, Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    int count = 0;
    boolean ended = false;
    SqlScanner.Token token = scanner.nextCode();
    boolean reads = scanner.is("(") || scanner.isAny(QUERIES);
    for (; token != SqlScanner.Token.END; token = scanner.nextCode()) {
      reads &= !scanner.isAny(CHANGES) && (!ended || scanner.isAny(QUERIES));
      ended = scanner.is(";");
      count += scanner.is("?") ? 1 : 0;
    }
    onlyReads = reads;
    markers = count;
  }
}
