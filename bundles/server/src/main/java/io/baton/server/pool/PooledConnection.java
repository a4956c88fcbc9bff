package io.baton.server.pool;

import static java.util.Objects.requireNonNull;

import io.baton.config.ConnectionConfig;
import io.baton.core.BatonException;
import io.baton.core.Login;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.SessionState;
import io.baton.server.plugin.Deployed;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A logged-in database connection, used by one thread at a time. */
public final class PooledConnection {
  /** Work for the connector. */
  public interface Work<T, X extends Exception> {
    T on(DatabaseConnection connection) throws BatonException, X;
  }

  /** Work that returns nothing. */
  public interface Action {
    void on(DatabaseConnection connection) throws BatonException;
  }

  /** Opens the connector's connection, as a client's user or else as the configured one. */
  interface Login {
    DatabaseConnection as(Needs needs, Dials dials) throws BatonException;
  }

  // A connection used a moment ago is lent unchecked; a ping each time would double a short
  // session.
  private static final Duration TRUSTED_FOR = Duration.ofMillis(500);

  /** A reset may have large temporary tables to drop. */
  private static final int RESET_PATIENCE = 10;

  final Endpoint endpoint;
  final Deployed<Connector> connector;
  final boolean permanent;
  private final Login login;
  private final Dials dials;

  /** Null until someone has logged in. */
  private volatile @Nullable DatabaseConnection connection;

  private @Nullable DatabaseUser user;
  private Map<String, String> loginOptions = Map.of();
  private Map<String, String> settings = Map.of();
  private volatile @Nullable Loan loan;
  private final @Nullable String isolationLevel;
  private final Duration validateTimeout;
  private volatile long abortAt = Ticks.NEVER;
  private volatile boolean aborted;
  private boolean lost;

  long retireAt = Ticks.NEVER;
  long idleSince;
  long provenAt;
  boolean suspect;
  int sessions;

  PooledConnection(
      Endpoint endpoint,
      Deployed<Connector> connector,
      boolean permanent,
      @Nullable String isolationLevel,
      Duration validateTimeout,
      Login login) {
    this.validateTimeout = validateTimeout;
    this.endpoint = endpoint;
    this.connector = connector;
    this.permanent = permanent;
    this.login = login;
    this.dials = new Dials(connector);
    this.isolationLevel = isolationLevel;
  }

  public ConnectionConfig config() {
    return endpoint.config;
  }

  /** Whether a fatal error has been seen. */
  public boolean isLost() {
    return lost;
  }

  public <T, X extends Exception> T call(Work<T, X> work) throws BatonException, X {
    endLoan();
    return callAtOnce(work);
  }

  /** For work that does not touch the socket, which may therefore stay on the lane. */
  public <T, X extends Exception> T callAtOnce(Work<T, X> work) throws BatonException, X {
    try {
      return connector.call(() -> work.on(requireNonNull(connection)));
    } catch (BatonException e) {
      lost |= e.isFatal();
      throw e;
    }
  }

  public void run(Action action) throws BatonException {
    call(
        c -> {
          action.on(c);
          return true;
        });
  }

  public void markLost() {
    lost = true;
  }

  public @Nullable Loan loan() {
    return loan;
  }

  public void lend(Loan toLane) {
    loan = toLane;
  }

  public void endLoan() {
    Loan current = loan;
    loan = null;
    if (current != null) {
      current.end();
    }
  }

  /**
   * Breaks a connection that is in mid-conversation. It is replaced, and casts no doubt on others.
   */
  public void sever() {
    Loan current = loan;
    loan = null;
    retireAt = 0;
    if (current != null) {
      current.sever();
    }
  }

  boolean isSuspect() {
    Loan current = loan;
    return suspect || aborted || (current != null && !current.isSound());
  }

  /**
   * Whether the lane can use it without a word to the database. The loop watches it, so needs no
   * ping.
   */
  public boolean isReadyOnLane(Needs needs) {
    return loan != null && !isSuspect() && meets(needs);
  }

  boolean isLoggedInFor(Needs needs) {
    return connection != null
        && Objects.equals(user, needs.user())
        && loginOptions.equals(needs.loginOptions());
  }

  boolean meets(Needs needs) {
    return isLoggedInFor(needs) && settings.equals(needs.settings());
  }

  /** See {@link SessionState#settings}. */
  public Map<String, String> settings() {
    return settings;
  }

  public void hasSettings(Map<String, String> current) {
    settings = current;
  }

  /**
   * Gives it the login that a client needs, unless it has it already. False if it was aborted
   * meanwhile, so that another connection is worth trying.
   */
  public boolean become(Needs needs) throws BatonException {
    if (isLoggedInFor(needs)) {
      return true;
    }
    DatabaseUser wanted = needs.user();
    try {
      if (connection != null && wanted != null && loginOptions.equals(needs.loginOptions())) {
        run(c -> c.changeUser(wanted.name(), wanted.password()));
      } else {
        disconnect();
        connection = connector.call(() -> login.as(needs, dials));
      }
      user = wanted;
      loginOptions = needs.loginOptions();
      settings = Map.of();
      applyIsolationLevel();
      return true;
    } catch (BatonException e) {
      if (aborted) {
        lost = true;
        return false;
      }
      throw e.asFatal();
    }
  }

  private void runWithin(Duration limit, Action action) throws BatonException {
    abortAt = Ticks.after(Ticks.now(), limit);
    try {
      run(action);
    } finally {
      abortAt = Ticks.NEVER;
    }
  }

  /** Starts or stops the deadline of a departed client's rollback, which an abort also achieves. */
  public void limitRollback(boolean on) {
    abortAt =
        on ? Ticks.after(Ticks.now(), validateTimeout.multipliedBy(RESET_PATIENCE)) : Ticks.NEVER;
  }

  /** Whether the pool's own call has just overrun its deadline. */
  boolean takeOverdue() {
    boolean overdue = abortAt != Ticks.NEVER && Ticks.now() >= abortAt;
    if (overdue) {
      abortAt = Ticks.NEVER;
    }
    return overdue;
  }

  /** Stops the statement that is executing. For any thread. */
  public void cancel() {
    interfere(DatabaseConnection::cancel);
  }

  /**
   * As {@link #cancel}, for a connection that nobody will use again. An abort ends the wait, so
   * that a silent database does not keep the place from another.
   */
  public void cancelForGood() {
    String target = connection instanceof RoutedConnection routed ? routed.aim() : config().id();
    try {
      dials.await(
          target,
          Attempt.patience(config()),
          () -> {
            cancel();
            return true;
          },
          late -> {});
    } catch (BatonException givenUp) {
      // The statement then ends when the database finds its socket closed.
    }
  }

  /** Breaks the connection, so that whoever waits on it gets an error. For any thread. */
  public void abort() {
    aborted = true;
    dials.abort();
    interfere(DatabaseConnection::abort);
  }

  void abortIfOn(String connectionId) {
    if (connection instanceof RoutedConnection routed) {
      dials.breakOff(connectionId);
      interfere(unused -> routed.abort(connectionId));
    } else if (endpoint.config.id().equals(connectionId)) {
      abort();
    }
  }

  private void interfere(Action action) {
    DatabaseConnection target = connection;
    try {
      if (target != null) {
        connector.call(
            () -> {
              action.on(target);
              return true;
            });
      }
    } catch (BatonException logged) {
      // The call then runs to its end.
    }
  }

  /** How many sessions it has served, the present one included. */
  public int sessionCount() {
    return sessions + 1;
  }

  /** Whether the connection can be lent; pings it if there is any doubt. */
  public boolean verify() {
    boolean doubted = isSuspect() || Ticks.now() > Ticks.after(provenAt, TRUSTED_FOR);
    try {
      if (connection != null && (doubted || call(DatabaseConnection::needsPing))) {
        runWithin(validateTimeout, DatabaseConnection::ping);
      }
      suspect = false;
    } catch (BatonException e) {
      lost = true;
    }
    lost |= aborted;
    return !lost;
  }

  /** Makes the connection as good as new, or marks it lost and throws. */
  public void reset() throws BatonException {
    try {
      runWithin(
          validateTimeout.multipliedBy(RESET_PATIENCE),
          c -> {
            c.resetSession();
            c.sessionTracker().forget();
          });
      settings = Map.of();
      applyIsolationLevel();
    } catch (BatonException e) {
      lost = true;
      throw e;
    }
  }

  private void applyIsolationLevel() throws BatonException {
    String level = isolationLevel;
    if (level != null) {
      run(c -> c.setIsolationLevel(level));
    }
  }

  private void disconnect() {
    try {
      if (connection != null) {
        runWithin(validateTimeout, DatabaseConnection::logOut);
      }
    } catch (BatonException logged) {
      // The connection is dropped either way.
    }
    connection = null;
  }

  void logOut() {
    disconnect();
    connector.release();
  }
}
