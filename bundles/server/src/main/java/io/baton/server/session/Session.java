package io.baton.server.session;

import io.baton.config.SessionConfig;
import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.ErrorNumbers;
import io.baton.core.Statistics;
import io.baton.core.auth.Credentials;
import io.baton.core.event.EventType;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.Database;
import io.baton.core.protocol.Limits;
import io.baton.core.protocol.ResumePoint;
import io.baton.core.protocol.SessionCursor;
import io.baton.core.protocol.Transactions;
import io.baton.core.query.TriggerSession;
import io.baton.core.translation.ErrorTranslation;
import io.baton.server.admin.SessionStatus;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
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
  final Triggers triggers;
  final Routing routing;
  private final Admission admission;
  private final List<Cursor> cursors = new ArrayList<>(0);
  private final long startedAt = Ticks.now();
  private volatile Identity identity;
  private volatile boolean loggedIn;
  private boolean endedProperly;
  private long queries;
  private int cursorsMade;
  private volatile String latestQuery = "";
  private volatile boolean executing;
  private volatile long stateSince = startedAt;

  public Session(SessionServices services, SessionHost host, String protocol, String address) {
    this.services = services;
    this.host = host;
    this.identity = new Identity(IDS.incrementAndGet(), protocol, address, "", "");
    this.lease = new Lease(services, host, this::connectionLost);
    this.transactions = new TransactionControl(lease, type -> raise(type, ""));
    this.admission = new Admission(services, host);
    this.triggers = new Triggers(this, services.modules().triggers(), transactions);
    this.routing = new Routing(services.modules().routers(), lease);
    services.events().raise(EventType.CLIENT_CONNECTED, "", identity);
  }

  @Override
  public Limits limits() {
    return services.config().limits();
  }

  @Override
  public boolean logIn(Credentials credentials) throws BatonException {
    try {
      String user = admission.admit(credentials, identity);
      if (user == null) {
        return false;
      } else if (loggedIn && !user.equals(identity.user())) {
        throw new BatonException(
            ErrorNumbers.AUTHENTICATION_FAILED,
            "End the session before logging in as another user.");
      }
      identity = identity.withUser(user);
    } catch (BatonException e) {
      services
          .events()
          .raise(
              EventType.CLIENT_CONNECTION_REFUSED,
              "auth failed",
              identity.withUser(credentials.user()));
      throw e.asFatal();
    }
    loggedIn = true;
    return true;
  }

  @Override
  public BatonException reported(BatonException error) {
    services.errors().increment();
    if (loggedIn) {
      services.events().raise(EventType.DB_ERROR, error.getMessage(), identity, latestQuery, error);
    }
    BatonException translated = error;
    for (ModuleSlot<ErrorTranslation> slot : services.modules().errorTranslations()) {
      BatonException input = translated;
      try {
        translated = slot.askQuietly(module -> module.translate(input));
      } catch (BatonException e) {
        // The translation may be there to hide something.
        translated = e;
        break;
      }
    }
    return error.isFatal()
        ? translated.asFatal()
        : new BatonException(
            translated.number(), translated.getMessage(), translated.sqlState().orElse(null), null);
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
    if (!lease.acquire(admission.databaseUser())) {
      return false;
    }
    transactions.start(services.config().session().transactionModel());
    if (routing.isUsed()) {
      routing.start(new QueryStages(this, services, 0));
    }
    runStartQueries();
    return true;
  }

  void runStartQueries() throws BatonException {
    runSessionQueries(services.config().session().startQueries());
  }

  private void runSessionQueries(List<String> statements) throws BatonException {
    // A routed connection runs them itself, on each database that the session uses.
    for (String sql : routing.isUsed() ? List.<String>of() : statements) {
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
    return newCursor(null);
  }

  /** With an origin, it is for a trigger and may exceed maxcursors. */
  Cursor newCursor(TriggerSession.@Nullable Origin origin) {
    var cursor = new Cursor(this, services, lease, transactions, cursorsMade++, origin);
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

  String connectionId() {
    return lease.connectionId();
  }

  /**
   * Puts a request that is not a statement before the filters, as the statement that it stands for.
   */
  void filter(String sql) throws BatonException {
    var query = new QueryStages(this, services, 0);
    query.start(sql, lease.syntax());
    query.checkAsSent();
    query.checkFinal(sql, query.syntax());
  }

  void endQuery(long now) {
    executing = false;
    stateSince = now;
  }

  void startQuery(String sql, long now) {
    latestQuery = sql;
    executing = true;
    stateSince = now;
    queries++;
    services.queries().increment();
  }

  /** Closes the database side of every cursor; fetching from one then fails with this reason. */
  void endResults(BatonException reason) {
    cursors.forEach(cursor -> cursor.backend().detach(reason));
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
    List.copyOf(cursors).forEach(Cursor::close);
    triggers.close();
    lease.release();
    raise(EventType.CLIENT_DISCONNECTED, reason);
  }

  private void finishWork(String reason) throws BatonException {
    SessionConfig.EndOfSession rule = services.config().session().endOfSession();
    boolean byDefault = rule == SessionConfig.EndOfSession.COMMIT_IF_ENDED_PROPERLY;
    boolean commit = byDefault ? endedProperly : rule == SessionConfig.EndOfSession.COMMIT;
    for (Cursor cursor : List.copyOf(cursors)) {
      if (!commit) {
        cursor.backend().abandon();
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

  /** Whether the wait for a connection or for a login's turn is over, with whatever outcome. */
  public boolean hasWaitedEnough() {
    return lease.isSettled() || Ticks.now() >= admission.waitsUntil();
  }

  public long loginWaitsUntil() {
    return admission.waitsUntil();
  }

  private record Holding(
      ClientIdentity client,
      String connectionId,
      long connectionSessions,
      String query,
      boolean isExecuting,
      Duration timeInState)
      implements Statistics.Holder {}

  public Optional<Statistics.Holder> holder() {
    return Optional.ofNullable(lease.held())
        .map(
            held ->
                new Holding(
                    identity,
                    held.config().id(),
                    held.sessionCount(),
                    latestQuery,
                    executing,
                    Duration.ofNanos(Ticks.now() - stateSince)));
  }

  public boolean hasOpenWork() {
    return transactions.hasWork()
        || cursors.stream().anyMatch(cursor -> cursor.backend().result().hasRowsLeft());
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
