package io.baton.server.pool;

import io.baton.config.ConnectionConfig;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.server.plugin.Deployed;
import io.baton.server.support.Threads;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pooled connection's calls that open a new socket: logins and cancels. A connector's abort does
 * not reach those, so each runs on a thread of its own, and whoever waits for it can be let go.
 */
final class Dials {
  /** Guarded by the lock of its {@link Dials}. */
  private static final class Pending<T> {
    final String connectionId;
    @Nullable T result;
    @Nullable BatonException failure;

    Pending(String connectionId) {
      this.connectionId = connectionId;
    }

    boolean isOver() {
      return result != null || failure != null;
    }
  }

  private final Deployed<Connector> connector;
  private @Nullable Pending<?> latest;
  private boolean aborted;

  Dials(Deployed<Connector> connector) {
    this.connector = connector;
  }

  /** A login that succeeds too late is logged out. */
  DatabaseConnection logIn(
      ConnectionConfig config, Deployed.Call<DatabaseConnection, RuntimeException> login)
      throws BatonException {
    return await(config.id(), Attempt.patience(config), login, DatabaseConnection::logOut);
  }

  /** Runs a call into the connector. {@code ifLate} gets a result that nobody waits for. */
  synchronized <T> T await(
      String connectionId,
      Duration patience,
      Deployed.Call<T, RuntimeException> call,
      Consumer<T> ifLate)
      throws BatonException {
    if (aborted) {
      throw brokenOff();
    }
    var pending = new Pending<T>(connectionId);
    latest = pending;
    // The call may outlast the pooled connection, and with it that one's hold on the plugin.
    connector.retain();
    Threads.create("baton-dial", () -> run(pending, call, ifLate)).start();
    long deadline = Ticks.after(Ticks.now(), patience);
    while (!pending.isOver() && Ticks.now() < deadline) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - Ticks.now());
      } catch (InterruptedException e) {
        // A plugin left the flag set.
      }
    }
    if (pending.result != null) {
      return pending.result;
    } else if (pending.failure == null) {
      pending.failure = new BatonException(ErrorNumbers.DATABASES_DOWN, Attempt.NO_ANSWER);
    }
    throw pending.failure;
  }

  private <T> void run(
      Pending<T> pending, Deployed.Call<T, RuntimeException> call, Consumer<T> ifLate) {
    try {
      connector.call(
          () -> {
            T result = call.run();
            if (!deliver(pending, result)) {
              ifLate.accept(result);
            }
            return true;
          });
    } catch (BatonException e) {
      fail(pending, e);
    } finally {
      connector.release();
    }
  }

  /** False if nobody waits for it any more. */
  private synchronized <T> boolean deliver(Pending<T> pending, T result) {
    if (pending.isOver()) {
      return false;
    }
    pending.result = result;
    notifyAll();
    return true;
  }

  private synchronized void fail(Pending<?> pending, BatonException failure) {
    if (!pending.isOver()) {
      pending.failure = failure;
      notifyAll();
    }
  }

  /** Fails the call under way, if it is to this database. */
  synchronized void breakOff(String connectionId) {
    if (latest != null && latest.connectionId.equals(connectionId)) {
      fail(latest, brokenOff());
    }
  }

  /** Fails the call under way, and every later one. */
  synchronized void abort() {
    aborted = true;
    if (latest != null) {
      fail(latest, brokenOff());
    }
  }

  private static BatonException brokenOff() {
    return new BatonException(
        ErrorNumbers.DATABASES_DOWN, "it was given up while a login was under way");
  }
}
