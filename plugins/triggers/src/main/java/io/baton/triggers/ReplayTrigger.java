package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.query.Execution;
import io.baton.core.query.SessionTrigger;
import io.baton.core.query.TriggerSession;
import java.util.List;
import java.util.Optional;

/** Retries one session's statements. */
final class ReplayTrigger implements SessionTrigger {
  /** An error to retry after, and how. */
  record Condition(ErrorPattern error, boolean wholeTransaction, List<ReplayLog> logs) {}

  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 10_000;

  /**
   * Their pauses add up to a minute. A client that has gone must not hold a connection for ever.
   */
  private static final long DEFAULT_RETRIES = 15;

  private static final String ROLLBACK_STATES = "40";
  private static final String TRANSACTION_ABORTED = "25P02";

  private final TriggerSession session;
  private final List<Condition> conditions;
  private final long maxRetries;
  private final Journal journal;
  private long executions;

  ReplayTrigger(
      TriggerSession session, List<Condition> conditions, long maxRetries, Journal journal) {
    this.session = session;
    this.conditions = conditions;
    this.maxRetries = maxRetries == 0 ? DEFAULT_RETRIES : maxRetries;
    this.journal = journal;
  }

  @Override
  public void execute(Execution execution) throws BatonException {
    try {
      new Attempts(execution).run();
    } finally {
      journal.after();
    }
  }

  private Optional<Condition> conditionFor(BatonException error) {
    return ErrorPattern.isLoss(error, session)
        ? Optional.empty()
        : conditions.stream().filter(each -> each.error.matches(error)).findFirst();
  }

  /** The tries of one statement. */
  private final class Attempts {
    private final Execution execution;
    private final Effect effect;
    private final long serial = ++executions;
    private final boolean inTransaction = session.transactions().inTransaction();
    private long retries;
    private long pauseMillis = FIRST_PAUSE_MILLIS;

    Attempts(Execution execution) {
      this.execution = execution;
      this.effect = Effect.of(execution.query().sql(), execution.query().syntax());
    }

    void run() throws BatonException {
      Journal.Pending pending = journal.before(execution, effect);
      BatonException previous = null;
      while (true) {
        long transaction = session.transactionNumber();
        try {
          execution.proceed();
          break;
        } catch (BatonException e) {
          if (previous != null && e.sqlState().orElse("").equals(TRANSACTION_ABORTED)) {
            throw previous;
          }
          if (!prepareRetry(e, transaction)) {
            if (rolledBack(e)) {
              journal.giveUp();
            }
            throw e;
          }
          previous = e;
        }
      }
      if (!wasTakenApart()) {
        pending.succeeded();
      }
    }

    /** A later trigger has run other statements in its place, and each has come here by itself. */
    private boolean wasTakenApart() {
      return executions != serial;
    }

    private boolean rolledBack(BatonException error) {
      return error.sqlState().orElse("").startsWith(ROLLBACK_STATES)
          || conditionFor(error).filter(Condition::wholeTransaction).isPresent();
    }

    private boolean prepareRetry(BatonException error, long transaction) throws BatonException {
      Condition condition = conditionFor(error).orElse(null);
      if (condition == null || wasTakenApart() || !effect.isRepeatable() || retries >= maxRetries) {
        return false;
      }
      if (inTransaction && condition.wholeTransaction) {
        if (!journal.isComplete()) {
          return false;
        }
        replayTransaction(condition, error);
        return true;
      }
      // Run alone, the statement would stand in for a transaction that is gone.
      if (inTransaction && (session.transactionNumber() != transaction || rolledBack(error))) {
        return false;
      }
      log(condition, error);
      return pause();
    }

    private void replayTransaction(Condition condition, BatonException error)
        throws BatonException {
      restart();
      log(condition, error);
      while (retries < maxRetries && pause()) {
        try {
          if (journal.replay()) {
            return;
          }
          break;
        } catch (BatonException e) {
          if (ErrorPattern.isLoss(e, session)) {
            throw e;
          }
          if (conditionFor(e).isEmpty()) {
            break;
          }
          restart();
        }
      }
      // Half a transaction must not be left for the client to commit.
      restart();
      journal.giveUp();
      throw error;
    }

    private void restart() throws BatonException {
      session.transactions().rollback();
      session.transactions().begin();
      journal.carryOver();
    }

    private void log(Condition condition, BatonException error) throws BatonException {
      for (ReplayLog log : condition.logs) {
        log.write(session, execution.query().sql(), error, journal.statements());
      }
    }

    private boolean pause() {
      retries++;
      try {
        Thread.sleep(pauseMillis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
      pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
      return true;
    }
  }
}
