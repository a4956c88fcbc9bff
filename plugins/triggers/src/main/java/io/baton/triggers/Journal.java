package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.connection.StatementKind;
import io.baton.core.filter.Query;
import io.baton.core.query.Execution;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The statements of a session's open transaction, for as long as all of them can be run again. */
final class Journal {
  /** A statement that is about to run. */
  interface Pending {
    void succeeded() throws BatonException;
  }

  /** A negative count is not checked. */
  private record Entry(Statement statement, long affectedRows) {}

  private static final long MAX_BYTES = 4 << 20;
  private static final int OBJECT_BYTES = 100;

  private final TriggerSession session;
  private final boolean includeSelects;
  private final GeneratedKeys keys;
  private final List<Entry> entries = new ArrayList<>();
  private long transaction = -1;
  private Optional<String> connectionId = Optional.empty();
  private long bytes;
  private boolean complete;

  /** Whether the latest statement left a transaction open. */
  private boolean open;

  Journal(TriggerSession session, boolean includeSelects) {
    this.session = session;
    this.includeSelects = includeSelects;
    this.keys = new GeneratedKeys(session);
  }

  Pending before(Execution execution, Effect effect) throws BatonException {
    if (!open || transaction != session.transactionNumber()) {
      giveUp();
      carryOver();
      complete = true;
      connectionId = session.connectionId();
    }
    if (!effect.isRepeatable()) {
      keys.forget();
    }
    // A replay runs on one connection, so it cannot redo a transaction that routers have spread.
    if (!effect.isRepeatable() || !connectionId.equals(session.connectionId())) {
      giveUp();
    }
    Query query = execution.query();
    if (!session.transactions().inTransaction()
        && StatementKind.of(query.sql(), query.syntax()) != StatementKind.BEGIN_WITH_OPTIONS) {
      giveUp();
    }
    if (!complete || (effect == Effect.READ && !includeSelects)) {
      return () -> {};
    }
    GeneratedKeys.Pinned pinned = keys.pin(execution);
    return () ->
        pinned
            .afterSuccess()
            .ifPresentOrElse(
                statement ->
                    add(
                        new Entry(
                            statement, effect == Effect.WRITE ? execution.affectedRows() : -1)),
                this::giveUp);
  }

  /** Follows every statement, whatever its outcome. */
  void after() {
    open = session.transactions().inTransaction();
  }

  private void add(Entry entry) {
    bytes += OBJECT_BYTES + 2L * entry.statement.sql().length();
    entry.statement.binds().forEach(bind -> bytes += OBJECT_BYTES + bind.bytes().length);
    if (complete && bytes <= MAX_BYTES) {
      entries.add(entry);
    } else {
      giveUp();
    }
  }

  boolean isComplete() {
    return complete;
  }

  /** Forgets the transaction, and records no more of it. */
  void giveUp() {
    complete = false;
    entries.clear();
    bytes = 0;
  }

  /** Keeps the entries for the transaction that has just been begun in place of theirs. */
  void carryOver() {
    transaction = session.transactionNumber();
  }

  /** False if a statement changes another number of rows than the client was told. */
  boolean replay() throws BatonException {
    for (Entry entry : entries) {
      long affected = entry.statement.runIn(session, Origin.CLIENT);
      if (entry.affectedRows >= 0 && affected != entry.affectedRows) {
        return false;
      }
    }
    return true;
  }

  List<String> statements() {
    return entries.stream().map(entry -> entry.statement.sql()).toList();
  }
}
