package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.query.TriggerSession;
import io.baton.core.query.TriggerSession.Origin;
import java.util.List;

/** The three statements of one savepoint. An empty {@code release} is not run. */
record Savepoint(String set, String rollback, String release) {
  /** What a savepoint protects the transaction from. */
  interface Work {
    void run() throws BatonException;
  }

  private static final Savepoint STANDARD =
      new Savepoint(
          "savepoint baton_trigger",
          "rollback to savepoint baton_trigger",
          "release savepoint baton_trigger");

  /**
   * Runs work that is expected to fail at times, which on PostgreSQL would spoil an open
   * transaction. Databases that refuse the standard savepoint statements need no such care.
   */
  static void shield(TriggerSession session, Work work) throws BatonException {
    if (session.transactions().inTransaction() && attempt(session, STANDARD.set)) {
      STANDARD.runAfterSet(session, work);
    } else {
      work.run();
    }
  }

  void around(TriggerSession session, Work work) throws BatonException {
    session.run(set, List.of(), Origin.CONFIGURATION);
    runAfterSet(session, work);
  }

  private void runAfterSet(TriggerSession session, Work work) throws BatonException {
    long transaction = session.transactionNumber();
    try {
      work.run();
    } catch (BatonException e) {
      if (!ErrorPattern.isLoss(e, session)
          && session.transactionNumber() == transaction
          && attempt(session, rollback)) {
        attempt(session, release);
      }
      throw e;
    }
    if (session.transactionNumber() == transaction) {
      attempt(session, release);
    }
  }

  /** A refusal must not hide the statement's own outcome: DDL may have ended the savepoint. */
  private static boolean attempt(TriggerSession session, String sql) throws BatonException {
    try {
      if (!sql.isEmpty()) {
        session.run(sql, List.of(), Origin.CONFIGURATION);
      }
      return true;
    } catch (BatonException e) {
      if (ErrorPattern.isLoss(e, session)) {
        throw e;
      }
      return false;
    }
  }
}
