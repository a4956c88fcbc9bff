package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.filter.Query;
import io.baton.core.query.Execution;
import io.baton.core.query.TriggerSession;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes an insert give its row the same key when it is run again: the client may have used it. */
final class GeneratedKeys {
  /** The statement to run in place of another. */
  interface Pinned {
    /** Empty if none would give the same keys. */
    Optional<Statement> afterSuccess() throws BatonException;
  }

  /** Elsewhere the last id may be one that a database trigger drew for another table. */
  private static final List<String> RELIABLE_LAST_ID = List.of("mysql", "mariadb", "sqlite");

  private final TriggerSession session;
  private final TableColumns columns;

  GeneratedKeys(TriggerSession session) {
    this.session = session;
    this.columns = new TableColumns(session);
  }

  void forget() {
    columns.forget();
  }

  Pinned pin(Execution execution) throws BatonException {
    Query query = execution.query();
    var unchanged = Optional.of(new Statement(query.sql(), execution.binds()));
    Insert insert = Insert.parse(query.sql(), query.syntax()).orElse(null);
    if (insert == null) {
      return () -> insertsSomehow(query) ? Optional.empty() : unchanged;
    }
    List<TableColumns.Described> table = columns.of(insert.table());
    BoundSql source = BoundSql.of(execution).orElse(null);
    if (table.isEmpty() || source == null) {
      return Optional::empty;
    }
    List<String> targets =
        insert.columns().isEmpty()
            ? table.stream().map(column -> Name.key(column.name())).toList()
            : insert.columns().stream().map(Name::key).toList();
    List<TableColumns.Described> generated =
        table.stream()
            .filter(
                column ->
                    isGenerated(column, targets.indexOf(Name.key(column.name())), insert, source))
            .toList();
    if (generated.isEmpty()) {
      return () -> unchanged;
    }
    if (generated.size() > 1
        || !generated.get(0).isAutoIncrement()
        || insert.rows().size() != 1
        || !RELIABLE_LAST_ID.contains(session.database().identify())) {
      return Optional::empty;
    }
    Name key = columns.quoted(generated.get(0).name());
    return () -> Optional.of(withKey(insert, source, key, targets.indexOf(key.key())));
  }

  /**
   * As in {@code insert ignore}, {@code merge} or a {@code with} clause, whose rows are not read
   * here.
   */
  private static boolean insertsSomehow(Query query) {
    var scanner = new SqlScanner(query.sql(), query.syntax());
    scanner.nextCode();
    boolean found = scanner.is("replace");
    do {
      found |= scanner.is("insert");
    } while (!found && scanner.nextCode() != Token.END);
    return found;
  }

  private static boolean isGenerated(
      TableColumns.Described column, int position, Insert insert, BoundSql source) {
    if (position < 0) {
      return column.isAutoIncrement() || column.isPrimaryKey();
    }
    return column.isAutoIncrement()
        && (insert.rows().isEmpty()
            || insert.rows().stream()
                .anyMatch(
                    row -> position >= row.size() || source.asksForDefault(row.get(position))));
  }

  private Statement withKey(Insert insert, BoundSql source, Name key, int position)
      throws BatonException {
    String id = Long.toString(session.database().lastInsertId());
    List<Span> row = insert.rows().get(0);
    if (position < 0) {
      var names = new ArrayList<>(insert.columns());
      names.add(key);
      return source
          .builder(new Insert(insert.table(), names, List.of()).head())
          .addRow(row)
          .add(", " + id + ")")
          .build();
    }
    BoundSql.Builder sql = source.builder(insert.head());
    for (int i = 0; i < row.size(); i++) {
      sql.add(i == 0 ? "" : ", ");
      if (i == position) {
        sql.add(id);
      } else {
        sql.add(row.get(i));
      }
    }
    return sql.add(")").build();
  }
}
