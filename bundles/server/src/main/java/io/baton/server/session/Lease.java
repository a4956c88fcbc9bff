package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseConnection;
import io.baton.rudiments.SqlSyntax;
import io.baton.server.pool.Claim;
import io.baton.server.pool.DatabaseUser;
import io.baton.server.pool.Pool;
import io.baton.server.pool.PooledConnection;
import java.util.Set;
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
  private long maxColumnCount;
  private volatile @Nullable Claim claim;
  private volatile @Nullable PooledConnection held;

  /** {@code onLost} learns of a lost connection, and returns the error to pass on. */
  Lease(SessionServices services, SessionHost host, UnaryOperator<BatonException> onLost) {
    this.services = services;
    this.host = host;
    this.onLost = onLost;
  }

  /** False while the session is queued. */
  boolean acquire(@Nullable DatabaseUser user) throws BatonException {
    Pool pool = services.pool();
    Claim pending = claim == null ? pool.claim(host::wake) : claim;
    while (true) {
      claim = pending;
      PooledConnection offered = pending.connection();
      if (offered == null) {
        return false;
      }
      host.beforeBlocking();
      if (offered.verify()) {
        offered.become(user);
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

  boolean isSettled() {
    Claim pending = claim;
    return pending != null && pending.isSettled();
  }

  boolean isHeldOrGranted() {
    Claim pending = claim;
    return held != null || (pending != null && pending.isGranted());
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
    try {
      return connection.call(work);
    } catch (BatonException e) {
      if (!connection.isLost()) {
        throw e;
      }
      held = null;
      services.pool().giveBack(connection);
      throw onLost.apply(e);
    }
  }

  void run(PooledConnection.Action action) throws BatonException {
    call(
        connection -> {
          action.on(connection);
          return true;
        });
  }

  private PooledConnection connection() throws BatonException {
    PooledConnection connection = held;
    if (connection == null) {
      throw TransactionControl.lostError();
    }
    return connection;
  }

  /** Leaves the queue, or resets the connection and returns it. */
  void release() {
    Claim pending = claim;
    PooledConnection connection = held;
    claim = null;
    if (pending != null) {
      services.pool().cancel(pending);
    }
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
    return !services.modules().routers().isEmpty();
  }
}
