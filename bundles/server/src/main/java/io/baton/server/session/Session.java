package io.baton.server.session;

import io.baton.config.SessionConfig;
import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.ErrorNumbers;
import io.baton.core.auth.Credentials;
import io.baton.core.event.EventType;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.Database;
import io.baton.core.protocol.Limits;
import io.baton.core.protocol.ResumePoint;
import io.baton.core.protocol.SessionCursor;
import io.baton.core.protocol.Transactions;
import io.baton.server.admin.SessionStatus;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's session. Used by one thread at a time; the status methods by any. */
public final class Session implements ClientSession {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final AtomicLong IDS = new AtomicLong();

  private final SessionServices services;
  private final SessionHost host;
  private final Lease lease;
  private final TransactionControl transactions;
  private final List<Cursor> cursors = new ArrayList<>(0);
  private final long startedAt = Ticks.now();
  private volatile Identity identity;
  private volatile boolean loggedIn;
  private boolean endedProperly;
  private long queries;

  public Session(SessionServices services, SessionHost host, String protocol, String address) {
    this.services = services;
    this.host = host;
    this.identity = new Identity(IDS.incrementAndGet(), protocol, address, "", "");
    this.lease = new Lease(services, host, this::connectionLost);
    this.transactions = new TransactionControl(lease);
    services.events().raise(EventType.CLIENT_CONNECTED, "", identity);
  }

  @Override
  public Limits limits() {
    return services.config().limits();
  }

  @Override
  public void logIn(Credentials credentials) throws BatonException {
    try {
      if (loggedIn && !credentials.user().equals(identity.user())) {
        throw new BatonException(
            ErrorNumbers.AUTHENTICATION_FAILED,
            "End the session before logging in as another user.");
      }
      services.gatekeeper().admit(credentials, identity);
    } catch (BatonException e) {
      raise(EventType.CLIENT_CONNECTION_REFUSED, "auth failed");
      throw e.asFatal();
    }
    identity = identity.withUser(credentials.user());
    loggedIn = true;
  }

  @Override
  public boolean isLoggedIn() {
    return loggedIn;
  }

  @Override
  public void setClientInfo(String clientInfo) {
    identity = identity.withClientInfo(clientInfo);
  }

  @Override
  public boolean acquireConnection() throws BatonException {
    if (!loggedIn) {
      throw new BatonException(ErrorNumbers.NOT_AUTHENTICATED, "Log in first.").asFatal();
    }
    // A lost transaction needs no database to fail or to be rolled back.
    if (lease.isHeld() || transactions.isLost()) {
      return true;
    }
    if (!lease.acquire()) {
      return false;
    }
    transactions.start(services.config().session().transactionModel());
    runStartQueries();
    return true;
  }

  void runStartQueries() throws BatonException {
    runSessionQueries(services.config().session().startQueries());
  }

  private void runSessionQueries(List<String> statements) throws BatonException {
    for (String sql : statements) {
      try {
        lease.run(connection -> connection.execute(sql));
      } catch (BatonException e) {
        warn("A session query failed: " + e.getMessage());
        if (!lease.isHeld()) {
          throw e;
        }
      }
      transactions.observeDatabase();
    }
  }

  @Override
  public SessionCursor openCursor() throws BatonException {
    int limit = services.config().session().maxCursors();
    if (cursors.size() >= limit) {
      throw new BatonException(
          ErrorNumbers.NO_CURSOR,
          "All %d cursors of this session are in use. Close one, or raise maxcursors."
              .formatted(limit));
    }
    var cursor = new Cursor(this, services, lease, transactions);
    cursors.add(cursor);
    return cursor;
  }

  @Override
  public Transactions transactions() {
    return transactions;
  }

  @Override
  public Database database() {
    return new SessionDatabase(this, services, lease, transactions);
  }

  @Override
  public ResumePoint suspend() throws BatonException {
    return host.openResumePoint();
  }

  @Override
  public void endedProperly() {
    endedProperly = true;
  }

  @Override
  public void protocolError(String description) {
    LOG.debug("Session {} from {}: {}", identity.sessionId(), identity.address(), description);
    raise(EventType.CLIENT_PROTOCOL_ERROR, description);
  }

  ClientIdentity identity() {
    return identity;
  }

  void closed(Cursor cursor) {
    cursors.remove(cursor);
  }

  void countQuery() {
    queries++;
    services.queries().increment();
  }

  /** Closes the database side of every cursor; fetching from one then fails with this reason. */
  void endResults(BatonException reason) {
    cursors.forEach(cursor -> cursor.detach(reason));
  }

  /**
   * Decides what the client is told. After a fatal error a client reconnects by itself, and the
   * rest of its transaction would then run, and "commit", on a new connection. So a session that
   * was in a transaction stays, and refuses work until the client has ended that transaction.
   */
  private BatonException connectionLost(BatonException error) {
    warn("The database connection was lost: " + error.getMessage());
    BatonException reported =
        transactions.connectionLost()
            ? new BatonException(
                error.number(), error.getMessage(), error.sqlState().orElse(null), null)
            : error;
    endResults(reported);
    return reported;
  }

  /** Ends the transaction, resets the connection and returns it. May block. */
  public void end(String reason) {
    if (lease.isHeld()) {
      try {
        finishWork(reason);
        runSessionQueries(services.config().session().endQueries());
        transactions.finish(false);
      } catch (BatonException e) {
        warn("Cleaning up failed: " + e.getMessage());
      }
    }
    lease.release();
    raise(EventType.CLIENT_DISCONNECTED, reason);
  }

  private void finishWork(String reason) throws BatonException {
    SessionConfig.EndOfSession rule = services.config().session().endOfSession();
    boolean byDefault = rule == SessionConfig.EndOfSession.COMMIT_IF_ENDED_PROPERLY;
    boolean commit = byDefault ? endedProperly : rule == SessionConfig.EndOfSession.COMMIT;
    for (Cursor cursor : List.copyOf(cursors)) {
      if (!commit) {
        cursor.abandon();
      }
      cursor.close();
    }
    if (byDefault && !commit && transactions.hasWork()) {
      warn("Its open transaction is rolled back (" + reason + ").");
    }
    try {
      transactions.finish(commit);
    } catch (BatonException e) {
      warn("Its open transaction could not be committed: " + e.getMessage());
      transactions.finish(false);
    }
  }

  private void warn(String message) {
    LOG.warn(
        "Instance '{}', session {} from {}: {}",
        services.config().id(),
        identity.sessionId(),
        identity.address(),
        message);
    raise(EventType.INTERNAL_WARNING, message);
  }

  private void raise(EventType type, String info) {
    services.events().raise(type, info, identity);
  }

  public boolean hasEndedProperly() {
    return endedProperly;
  }

  /** Whether the session has a database connection, or one is waiting for it. */
  public boolean holdsConnection() {
    return lease.isHeldOrGranted();
  }

  /** Whether the wait for a connection is over, with either outcome. */
  public boolean hasAnswerFromPool() {
    return lease.isSettled();
  }

  public boolean hasOpenWork() {
    return transactions.hasWork() || cursors.stream().anyMatch(Cursor::hasRowsLeft);
  }

  public SessionStatus status(boolean suspended) {
    Identity who = identity;
    return new SessionStatus(
        who.sessionId(),
        services.config().id(),
        who.protocol(),
        who.address(),
        who.user(),
        who.clientInfo(),
        suspended ? "suspended" : state(),
        lease.connectionId(),
        Duration.ofNanos(Ticks.now() - startedAt),
        queries);
  }

  private String state() {
    if (!loggedIn) {
      return "login";
    } else if (lease.isHeld()) {
      return transactions.hasWork() ? "transaction" : "active";
    }
    return lease.isQueued() ? "queued" : "idle";
  }
}
