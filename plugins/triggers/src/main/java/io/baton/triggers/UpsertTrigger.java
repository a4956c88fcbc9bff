package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.filter.Query;
import io.baton.core.query.Execution;
import io.baton.core.query.SessionTrigger;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Follows a failed insert of one row with an update. */
final class UpsertTrigger implements SessionTrigger {
  /** The columns that find a table's row, and those that an update leaves alone. */
  record Table(Set<String> matched, Set<String> primaryKey) {}

  private final TriggerSession session;
  private final List<ErrorPattern> errors;
  private final Map<String, Table> tables;
  private final TableColumns columns;

  UpsertTrigger(TriggerSession session, List<ErrorPattern> errors, Map<String, Table> tables) {
    this.session = session;
    this.errors = errors;
    this.tables = tables;
    this.columns = new TableColumns(session);
  }

  @Override
  public void execute(Execution execution) throws BatonException {
    Query query = execution.query();
    Insert insert = Insert.parse(query.sql(), query.syntax()).orElse(null);
    Table table =
        insert == null || insert.rows().size() != 1 ? null : tables.get(insert.table().key());
    if (insert == null || table == null) {
      if (Effect.of(query.sql(), query.syntax()) == Effect.UNKNOWN) {
        columns.forget();
      }
      execution.proceed();
      return;
    }
    long transaction = session.transactionNumber();
    try {
      Savepoint.shield(session, execution::proceed);
    } catch (BatonException e) {
      boolean applies =
          !ErrorPattern.isLoss(e, session)
              && session.transactionNumber() == transaction
              && errors.stream().anyMatch(error -> error.matches(e));
      Optional<Statement> update = applies ? update(execution, insert, table) : Optional.empty();
      long affected =
          update.isPresent() ? update.get().runIn(session, Origin.CLIENT_WITH_TRIGGERS) : 0;
      // With no row updated, the clash was on another key, and success would lose the values.
      if (affected == 0) {
        throw e;
      }
      execution.succeed(affected);
    }
  }

  private Optional<Statement> update(Execution execution, Insert insert, Table table)
      throws BatonException {
    BoundSql source = BoundSql.of(execution).orElse(null);
    List<Name> targets = columns.targetsOf(insert);
    List<Span> values = insert.rows().get(0);
    if (source == null
        || targets.size() != values.size()
        || !targets.stream().map(Name::key).toList().containsAll(table.matched)) {
      return Optional.empty();
    }
    var kept = new HashSet<>(table.matched);
    kept.addAll(table.primaryKey);
    columns.of(insert.table()).stream()
        .filter(column -> column.isPrimaryKey() || column.isAutoIncrement())
        .forEach(column -> kept.add(Name.key(column.name())));
    Predicate<Name> isMatched = name -> table.matched.contains(name.key());
    Predicate<Name> isChanged = name -> !kept.contains(name.key());

    BoundSql.Builder update = source.builder("update " + insert.table().written() + " set ");
    // With nothing to change, setting the matched columns still shows whether the row is there.
    addPairs(
        update,
        targets,
        values,
        targets.stream().anyMatch(isChanged) ? isChanged : isMatched,
        "",
        "",
        ", ");
    addPairs(update.add(" where "), targets, values, isMatched, "(", ")", " and ");
    return Optional.of(update.build());
  }

  private static void addPairs(
      BoundSql.Builder sql,
      List<Name> names,
      List<Span> values,
      Predicate<Name> wanted,
      String open,
      String close,
      String separator) {
    String before = "";
    for (int i = 0; i < names.size(); i++) {
      if (wanted.test(names.get(i))) {
        sql.add(before + names.get(i).written() + " = " + open).add(values.get(i)).add(close);
        before = separator;
      }
    }
  }
}
