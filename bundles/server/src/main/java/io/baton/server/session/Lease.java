package io.baton.server.session;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.SessionTracker;
import io.baton.rudiments.SqlSyntax;
import io.baton.server.pool.Claim;
import io.baton.server.pool.Needs;
import io.baton.server.pool.Pool;
import io.baton.server.pool.PooledConnection;
import io.baton.server.support.Ticks;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session's hold on a pooled connection, from its place in the queue to the reset. */
final class Lease {
  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);

  private final SessionServices services;
  private final SessionHost host;
  private final UnaryOperator<BatonException> onLost;
  private final Runnable wake;
  final CancelGate cancels = new CancelGate();
  private final boolean routed;
  private long maxColumnCount;
  private volatile boolean working;
  private volatile boolean waitsForResume;

  /** Since when the database has owed an answer; kept only under a querytimeout. */
  private volatile long owedSince = Ticks.NEVER;

  private volatile @Nullable Claim claim;
  private volatile @Nullable PooledConnection held;

  /** {@code onLost} learns of a lost connection, and returns the error to pass on. */
  Lease(SessionServices services, SessionHost host, UnaryOperator<BatonException> onLost) {
    this.services = services;
    this.host = host;
    this.wake = host::wake;
    this.routed = !services.modules().routers().isEmpty();
    this.onLost = onLost;
  }

  /** Joins the queue, and says whether a connection is waiting. Does not block. */
  boolean isOffered(Needs needs) throws BatonException {
    return join(needs).connection() != null;
  }

  private Claim join(Needs needs) {
    Claim pending = claim;
    if (pending == null) {
      pending = services.pool().claim(needs, wake);
      claim = pending;
    }
    return pending;
  }

  /** Takes the offered connection if the lane can use it with no further step. */
  boolean takeAsItIs(Needs needs) {
    PooledConnection offered = heldOrGranted();
    if (offered == null || !offered.isReadyOnLane(needs)) {
      return false;
    }
    held = offered;
    claim = null;
    return true;
  }

  /** False while the session is queued. */
  boolean acquire(Needs needs) throws BatonException {
    Pool pool = services.pool();
    Claim pending = join(needs);
    while (true) {
      claim = pending;
      PooledConnection offered = pending.connection();
      if (offered == null) {
        return false;
      }
      host.beforeBlocking();
      if (offered.verify() && offered.become(needs)) {
        maxColumnCount = offered.config().connectString().number("maxcolumncount", -1);
        held = offered;
        claim = null;
        return true;
      }
      pending = pool.claimAgain(pending);
    }
  }

  boolean isHeld() {
    return held != null;
  }

  boolean isQueued() {
    return claim != null;
  }

  /** False if the instance is paused, and the session has nothing to finish. */
  boolean mayWork(boolean hasOpenWork) {
    // Set before the look, so that a pause sees either this or is seen.
    working = true;
    boolean waits = !hasOpenWork && services.isPaused();
    if (waits) {
      working = false;
    }
    if (waits != waitsForResume) {
      waitsForResume = waits;
    }
    return !waits;
  }

  void setWorking(boolean on) {
    if (on != working) {
      working = on;
    }
  }

  boolean isWorking() {
    return working && heldOrGranted() != null;
  }

  boolean waitsForResume() {
    return waitsForResume;
  }

  boolean isWaiting() {
    return waitsForResume || isQueued();
  }

  boolean isDoneWaiting() {
    Claim pending = claim;
    return waitsForResume ? !services.isPaused() : pending != null && pending.isSettled();
  }

  /** Starts the clock of the querytimeout anew, or stops it. */
  void expectAnswer(boolean owed) {
    if (owed && !services.config().health().queryTimeout().isZero()) {
      owedSince = Ticks.now();
    } else if (owedSince != Ticks.NEVER) {
      owedSince = Ticks.NEVER;
    }
  }

  void limitRollback(boolean on) {
    PooledConnection connection = held;
    if (connection != null) {
      connection.limitRollback(on);
    }
  }

  long owedSince() {
    return owedSince;
  }

  @Nullable PooledConnection heldOrGranted() {
    Claim pending = claim;
    PooledConnection connection = held;
    return connection != null || pending == null ? connection : pending.granted();
  }

  String connectionId() {
    PooledConnection connection = held;
    return connection == null ? "" : connection.config().id();
  }

  /** Negative for no limit. */
  long maxColumnCount() {
    return maxColumnCount;
  }

  /** None while the transaction is lost. */
  Set<SqlSyntax> syntax() throws BatonException {
    return isHeld() ? call(DatabaseConnection::syntax) : Set.of();
  }

  Runnable canceller() throws BatonException {
    return connection()::cancel;
  }

  @Nullable PooledConnection held() {
    return held;
  }

  ConnectString connectString() throws BatonException {
    return connection().config().connectString();
  }

  <T, X extends Exception> T call(PooledConnection.Work<T, X> work) throws BatonException, X {
    PooledConnection connection = connection();
    expectAnswer(true);
    try {
      return connection.call(work);
    } catch (BatonException e) {
      if (!connection.isLost()) {
        throw e;
      }
      cancels.forget();
      held = null;
      services.pool().giveBack(connection);
      throw onLost.apply(e);
    } finally {
      expectAnswer(false);
    }
  }

  void run(PooledConnection.Action action) throws BatonException {
    call(
        connection -> {
          action.on(connection);
          return true;
        });
  }

  /** Asks the connection's tracker something that needs no database. */
  <T> T track(Function<SessionTracker, T> question) throws BatonException {
    return connection().callAtOnce(connection -> question.apply(connection.sessionTracker()));
  }

  private PooledConnection connection() throws BatonException {
    PooledConnection connection = held;
    if (connection == null) {
      throw TransactionControl.lostError();
    }
    return connection;
  }

  void leaveQueue() {
    waitsForResume = false;
    Claim pending = claim;
    claim = null;
    if (pending != null) {
      services.pool().cancel(pending);
    }
  }

  /** Returns the connection between transactions, without a reset. No cancel may be under way. */
  void passOn() {
    PooledConnection connection = requireNonNull(held);
    held = null;
    services.pool().passOn(connection);
  }

  /** Stops whatever the connection is doing, and has it replaced. */
  void abandon() {
    PooledConnection connection = requireNonNull(held);
    cancels.forget();
    expectAnswer(false);
    connection.sever();
    if (!connection.isLost()) {
      connection.cancelForGood();
    }
    held = null;
    services.pool().giveBack(connection);
  }

  /** Leaves the queue, or resets the connection and returns it. */
  void release() {
    leaveQueue();
    cancels.close();
    PooledConnection connection = held;
    if (connection != null) {
      try {
        connection.reset();
      } catch (BatonException e) {
        LOG.warn(
            "Instance '{}' replaces a connection that could not be reset: {}",
            services.config().id(),
            e.getMessage());
      }
      held = null;
      services.pool().giveBack(connection);
    }
  }

  boolean isRouted() {
    return routed;
  }
}
