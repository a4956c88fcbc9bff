package io.baton.triggers;

import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An {@code insert into} statement.
 *
 * @param columns empty if the statement names none
 * @param rows each row's values; empty unless the statement ends with its {@code values} list
 */
record Insert(Name table, List<Name> columns, List<List<Span>> rows) {
  static Optional<Insert> parse(String sql, Set<SqlSyntax> syntax) {
    return new InsertParser(sql, syntax).parse();
  }

  /** The statement's start, up to the parenthesis that opens a row. */
  String head() {
    String list = columns.stream().map(Name::written).collect(Collectors.joining(", "));
    return "insert into "
        + table.written()
        + (list.isEmpty() ? "" : " (" + list + ")")
        + " values (";
  }
}
