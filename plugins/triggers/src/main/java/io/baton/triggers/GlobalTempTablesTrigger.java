package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.query.Execution;
import io.baton.core.query.SessionTrigger;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps track of the configured tables that one session has created. */
final class GlobalTempTablesTrigger implements SessionTrigger {
  private static final long FOR_GOOD = -1;

  private final TriggerSession session;
  private final Map<String, String> definitions;
  private final List<ErrorPattern> alreadyExists;

  /** The transaction that made each table, whose rollback may have dropped it again. */
  private final Map<String, Long> createdIn = new HashMap<>();

  GlobalTempTablesTrigger(
      TriggerSession session, Map<String, String> definitions, List<ErrorPattern> alreadyExists) {
    this.session = session;
    this.definitions = definitions;
    this.alreadyExists = alreadyExists;
  }

  @Override
  public void execute(Execution execution) throws BatonException {
    String table =
        Insert.parse(execution.query().sql(), execution.query().syntax())
            .map(insert -> insert.table().key())
            .orElse("");
    String definition = definitions.get(table);
    if (definition != null) {
      ensure(session.connectionId().orElse("") + " " + table, definition);
    }
    execution.proceed();
  }

  private void ensure(String key, String definition) throws BatonException {
    Long earlier = createdIn.get(key);
    if (earlier != null && (earlier == FOR_GOOD || earlier == session.transactionNumber())) {
      return;
    }
    String sql = statement(definition);
    try {
      Savepoint.shield(session, () -> session.run(sql, List.of(), Origin.CONFIGURATION));
      createdIn.put(
          key, session.transactions().inTransaction() ? session.transactionNumber() : FOR_GOOD);
    } catch (BatonException e) {
      if (ErrorPattern.isLoss(e, session)
          || (earlier == null && alreadyExists.stream().noneMatch(error -> error.matches(e)))) {
        throw e;
      }
      createdIn.put(key, FOR_GOOD);
    }
  }

  private static String statement(String definition) throws BatonException {
    if (!definition.startsWith("[") || !definition.endsWith("]")) {
      return definition;
    }
    String file = definition.substring(1, definition.length() - 1);
    try {
      return Utf8.decode(Files.readAllBytes(Path.of(file))).strip();
    } catch (IOException | InvalidPathException e) {
      throw new BatonException(
          ErrorNumbers.TRIGGER_FAILED,
          "The globaltemptables trigger cannot read its create statement: " + e,
          null,
          e);
    }
  }
}
