package io.baton.relay;

import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.TransactionModel;
import io.baton.rudiments.Quietly;
import org.jspecify.annotations.Nullable;

/**
 * The client of the other instance. It has a session there only between its first use and {@link
 * #end}.
 */
final class Remote {
  /** A request that has an answer. */
  interface Question<T> {
    T ask(RelayConnection client) throws RelayException;
  }

  /** A request that has none. */
  interface Order {
    void give(RelayConnection client) throws RelayException;
  }

  final RelayConnection client;
  private boolean needsExplicitModel;
  private @Nullable String isolationLevel;
  private boolean inSession;
  private boolean lost;

  Remote(RelayConnection client) {
    this.client = client;
  }

  /** Makes every later session start in autocommit, as a pooled connection must. */
  void startInAutocommit() {
    needsExplicitModel = true;
  }

  boolean inSession() {
    return inSession;
  }

  <T> T ask(Question<T> question) throws BatonException {
    if (lost) {
      // The client would quietly start another session, without the transaction.
      throw new BatonException(
              ErrorNumbers.DATABASES_DOWN, "The session with the other instance was lost.")
          .asFatal();
    }
    try {
      if (!inSession) {
        inSession = true;
        if (needsExplicitModel) {
          client.setTransactionModel(TransactionModel.EXPLICIT.label());
        }
        if (isolationLevel != null) {
          client.setIsolationLevel(isolationLevel);
        }
      }
      return question.ask(client);
    } catch (RelayException e) {
      throw failure(e);
    }
  }

  /**
   * Outside a session it waits for the next: the pool sets the configured level on idle
   * connections.
   */
  void setIsolationLevel(String level) throws BatonException {
    if (inSession) {
      tell(connection -> connection.setIsolationLevel(level));
    } else {
      isolationLevel = level;
    }
  }

  void tell(Order order) throws BatonException {
    ask(
        connection -> {
          order.give(connection);
          return true;
        });
  }

  BatonException failure(RelayException e) {
    lost |= e.isSessionLost() || e.number() == ErrorNumbers.TRANSACTION_LOST;
    var error = new BatonException(e.number(), e.getMessage(), null, e);
    return lost ? error.asFatal() : error;
  }

  /** Gives the other instance its database connection back, without committing. */
  void end() throws BatonException {
    isolationLevel = null;
    if (inSession) {
      tell(
          connection -> {
            if (connection.inTransaction()) {
              connection.rollback();
            }
            connection.endSession();
          });
      inSession = false;
    }
  }

  void close() {
    Quietly.close(this::end);
    Quietly.close(client);
  }
}
