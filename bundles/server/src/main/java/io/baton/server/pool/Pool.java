package io.baton.server.pool;

import static java.util.Objects.requireNonNull;

import io.baton.config.PoolConfig;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.server.admin.PoolStatus;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An instance's connections and its first-come, first-served queue. No method blocks: logins,
 * checks and logouts run on the executor. Every change of state ends in {@link #reconcile}, the one
 * place that lends connections and decides to open more.
 */
public final class Pool {
  private static final Logger LOG = LoggerFactory.getLogger(Pool.class);
  private static final Duration CHECK_IDLE_EVERY = Duration.ofSeconds(30);
  private static final Duration WAIT_FOR_CONNECTOR = Duration.ofSeconds(5);
  private static final Duration BUSY_IF_LENT_WITHIN = Duration.ofMillis(2);
  private static final int MIN_SATURATED_QUEUE = 16;
  private static final int MAX_PASSED_OVER = 8;
  private static final int LOOK_AHEAD = 32;
  private static final int MIN_BALANCED_AGE_SECONDS = 600;
  private static final int MAX_BALANCED_AGE_SECONDS = 900;

  private final String instanceId;
  private final Endpoints endpoints = new Endpoints();
  private final Set<Attempt> attempts = new HashSet<>();
  private final Set<PooledConnection> open = new HashSet<>();
  private final Executor executor;
  private final LongSupplier clock;
  private final Deque<Claim> waiting = new ArrayDeque<>();
  private PoolConfig config;
  private volatile ConnectionSource source;
  private @Nullable Health health;
  private long opened;
  private long lendings;
  private long waitedNanos;
  private long connectorChangedAt;
  private long lentAt;
  private int makingRoom;
  private int peakWaiting;
  private long refused;
  private boolean running;

  public Pool(
      String instanceId,
      PoolConfig config,
      ConnectionSource source,
      Executor executor,
      LongSupplier clock) {
    this.instanceId = instanceId;
    this.config = config;
    endpoints.replace(source.endpoints(), source.needsCheckFirst());
    this.source = source;
    this.executor = executor;
    this.clock = clock;
  }

  public synchronized void start() {
    running = true;
    source.slot().onChange(this::connectorChanged);
    reconcile();
  }

  /** Takes new settings. Connections are replaced as they come back; call {@link #start} next. */
  public synchronized void reconfigure(PoolConfig reloaded, ConnectionSource newSource) {
    config = reloaded;
    source = newSource;
    endpoints.replace(newSource.endpoints(), newSource.needsCheckFirst());
    closeIdle(idle -> true);
  }

  /** Returns the checks from before a reload, if there was one. */
  synchronized @Nullable Health checkedBy(Health checks) {
    Health earlier = health;
    health = checks;
    return earlier;
  }

  /**
   * Takes a health check's verdict on a {@code <connection>}. {@code evicts} breaks those in use.
   */
  synchronized void checked(String connectionId, String objection, boolean evicts) {
    for (Endpoint endpoint : endpoints) {
      if (!endpoint.retired && endpoint.config.id().equals(connectionId)) {
        endpoint.unchecked = false;
        endpoint.objection = objection;
        if (objection.isEmpty()) {
          endpoint.loggedIn();
        }
      }
    }
    if (evicts) {
      open.forEach(connection -> executor.execute(() -> connection.abortIfOn(connectionId)));
    }
    giveUp(attempt -> !attempt.endpoint.objection.isEmpty(), objection);
    closeIdle(idle -> idle.endpoint.isBarred());
    reconcile();
  }

  private void giveUp(Predicate<Attempt> which, String reason) {
    attempts.stream().filter(which).toList().forEach(attempt -> failedToOpen(attempt, reason));
  }

  /**
   * Joins the queue. {@code onSettled} runs, under the pool's lock, only if the claim has to wait.
   */
  public synchronized Claim claim(Needs needs, Runnable onSettled) {
    var claim = new Claim(clock.getAsLong(), needs);
    waiting.addLast(claim);
    reconcile();
    if (!claim.isSettled()
        && config.maxListeners() >= 0
        && waiting.size() - endpoints.promising() > config.maxListeners()) {
      waiting.removeLast();
      refused++;
      claim.refuse(
          new BatonException(
              ErrorNumbers.TOO_MANY_WAITING,
              "Too many clients are waiting for a database connection (maxlisteners=%d)."
                  .formatted(config.maxListeners())));
    }
    peakWaiting = Math.max(peakWaiting, waiting.size());
    claim.onSettled = onSettled;
    return claim;
  }

  /** Trades a claim whose connection turned out dead for a place at the head of the queue. */
  public synchronized Claim claimAgain(Claim spoiled) {
    var claim = new Claim(spoiled.since, spoiled.needs);
    waiting.addFirst(claim);
    giveBack(requireNonNull(spoiled.granted()));
    claim.onSettled = spoiled.onSettled;
    return claim;
  }

  /** Leaves the queue, returning the connection if one was granted and never used. */
  public synchronized void cancel(Claim claim) {
    PooledConnection unused = claim.granted();
    if (unused == null) {
      waiting.remove(claim);
    } else {
      shelve(unused);
    }
  }

  /** Takes back a connection that has been reset, or is lost. */
  public synchronized void giveBack(PooledConnection connection) {
    connection.sessions += connection.isLost() ? 0 : 1;
    passOn(connection);
  }

  /** Takes back a connection between two transactions, with nothing on it but settings. */
  public synchronized void passOn(PooledConnection connection) {
    long now = clock.getAsLong();
    connection.idleSince = now;
    connection.provenAt = now;
    if (!connection.isLost()) {
      connection.endpoint.lostOne = false;
    }
    if (isWornOut(connection, now)) {
      close(connection);
      reconcile();
    } else {
      shelve(connection);
    }
  }

  private boolean isWornOut(PooledConnection connection, long now) {
    int maxSessions = config.ttl().isZero() ? 1 : config.maxSessionCount();
    return !connection.isLost()
        && (now >= connection.retireAt
            || (!connection.permanent && maxSessions > 0 && connection.sessions >= maxSessions));
  }

  private void shelve(PooledConnection connection) {
    if (connection.isLost()) {
      doubtSiblings(connection.endpoint);
      close(connection);
    } else if (!running || connection.endpoint.isBarred() || !connection.connector.isCurrent()) {
      close(connection);
    } else if (!connection.permanent && needsRoom()) {
      makeRoom(connection);
    } else {
      connection.endpoint.idle.addFirst(connection);
    }
    reconcile();
  }

  private static void doubtSiblings(Endpoint endpoint) {
    if (!endpoint.config.behindLoadBalancer()) {
      endpoint.lostOne = true;
      endpoint.idle.forEach(sibling -> sibling.suspect = true);
    }
  }

  /** Applies whatever depends on the time. Call it several times a second. */
  public synchronized void tick() {
    long now = clock.getAsLong();
    while (!waiting.isEmpty()
        && now >= Ticks.deadline(waiting.getFirst().since, config.listenerTimeout())) {
      waiting.removeFirst().refuse(timedOut());
    }
    while (!waiting.isEmpty()
        && !source.slot().isFilled()
        && now - Math.max(waiting.getFirst().since, connectorChangedAt)
            >= WAIT_FOR_CONNECTOR.toNanos()) {
      waiting.removeFirst().refuse(source.slot().unavailable());
    }
    giveUp(attempt -> now >= attempt.deadline, Attempt.NO_ANSWER);
    for (PooledConnection connection : open) {
      if (connection.takeOverdue()) {
        executor.execute(connection::abort);
      }
    }
    closeIdle(idle -> !idle.permanent && now >= Ticks.after(idle.idleSince, config.ttl()));
    endpoints
        .takeIdle(
            idle -> idle.isSuspect() || now >= Ticks.after(idle.provenAt, CHECK_IDLE_EVERY),
            Integer.MAX_VALUE)
        .forEach(idle -> executor.execute(() -> check(idle)));
    reconcile();
  }

  private BatonException timedOut() {
    return new BatonException(
        ErrorNumbers.WAIT_TIMED_OUT,
        "No database connection came free within %d s (listenertimeout). %s"
            .formatted(config.listenerTimeout().toSeconds(), problems())
            .strip());
  }

  private void check(PooledConnection connection) {
    connection.suspect = true;
    connection.verify();
    synchronized (this) {
      connection.provenAt = clock.getAsLong();
      shelve(connection);
    }
  }

  private synchronized void connectorChanged() {
    connectorChangedAt = clock.getAsLong();
    closeIdle(idle -> !idle.connector.isCurrent());
    reconcile();
  }

  private void reconcile() {
    while (!waiting.isEmpty()) {
      PooledConnection connection = endpoints.takeIdle(waiting.getFirst().needs);
      if (connection == null) {
        break;
      }
      connection.endpoint.sessions++;
      lentAt = clock.getAsLong();
      Claim claim = takeClaimFor(connection);
      lendings++;
      waitedNanos += lentAt - claim.since;
      claim.grant(connection);
    }
    if (running && source.slot().isFilled()) {
      long now = clock.getAsLong();
      refill(now);
      grow(now);
      if (!waiting.isEmpty() && refusesClients()) {
        while (!waiting.isEmpty()) {
          waiting.removeFirst().refuse(databasesDown());
        }
      }
    }
  }

  /** The first in line, unless one close behind can use the connection without changing it. */
  private Claim takeClaimFor(PooledConnection connection) {
    Claim first = waiting.getFirst();
    if (first.passedOver < MAX_PASSED_OVER && !connection.meets(first.needs)) {
      Iterator<Claim> line = waiting.iterator();
      for (int i = 0; i < LOOK_AHEAD && line.hasNext(); i++) {
        Claim later = line.next();
        if (connection.meets(later.needs)) {
          line.remove();
          first.passedOver++;
          return later;
        }
      }
    }
    return waiting.removeFirst();
  }

  private void refill(long now) {
    for (Endpoint endpoint : endpoints) {
      while (isShort(endpoint, now) && endpoints.size() < config.maxConnections()) {
        open(endpoint, true);
      }
    }
    if (needsRoom()) {
      endpoints.takeIdle(idle -> !idle.permanent, 1).forEach(this::makeRoom);
    }
  }

  private boolean isShort(Endpoint endpoint, long now) {
    return endpoint.permanent < endpoint.config.initialConnections()
        && endpoint.mayLogIn(now)
        && (!isGivenUp(endpoint) || !waiting.isEmpty());
  }

  /** Without reloginatstart, a database that has never let us in is tried only for a client. */
  private boolean isGivenUp(Endpoint endpoint) {
    return !endpoint.trouble().isEmpty() && !endpoint.everUp && !config.reloginAtStart();
  }

  /**
   * Whether added connections have taken the places that a database needs to get its share back.
   */
  private boolean needsRoom() {
    long now = clock.getAsLong();
    if (makingRoom == 0 && endpoints.size() >= config.maxConnections()) {
      for (Endpoint endpoint : endpoints) {
        if (isShort(endpoint, now)) {
          return true;
        }
      }
    }
    return false;
  }

  private void makeRoom(PooledConnection added) {
    makingRoom++;
    close(added, () -> makingRoom--);
  }

  private void grow(long now) {
    while (waiting.size() - endpoints.promising() > config.maxQueueLength()
        || (!waiting.isEmpty() && !endpoints.anyConnection())) {
      for (int i = 0; i < config.growBy(); i++) {
        Optional<Endpoint> endpoint =
            endpoints.size() < config.maxConnections() ? endpoints.toGrow(now) : Optional.empty();
        if (endpoint.isEmpty()) {
          return;
        }
        open(endpoint.get(), false);
      }
    }
  }

  private boolean refusesClients() {
    for (Endpoint endpoint : endpoints) {
      boolean hopeless =
          endpoint.retired
              || (isGivenUp(endpoint)
                  ? endpoint.opening == 0
                  : endpoint.isUnusable() && !config.waitForDownDatabase());
      if (!hopeless) {
        return false;
      }
    }
    return true;
  }

  private BatonException databasesDown() {
    return new BatonException(ErrorNumbers.DATABASES_DOWN, "All databases are down. " + problems());
  }

  private void open(Endpoint endpoint, boolean permanent) {
    endpoint.size++;
    endpoint.opening++;
    endpoint.permanent += permanent ? 1 : 0;
    var attempt = new Attempt(endpoint, permanent, clock.getAsLong());
    attempts.add(attempt);
    ConnectionSource from = source;
    executor.execute(
        () -> {
          try {
            PooledConnection connection = from.open(endpoint, permanent);
            if (!opened(attempt, connection)) {
              from.close(connection);
            }
          } catch (BatonException e) {
            failedToOpen(attempt, e.getMessage());
          }
        });
  }

  /** False if the attempt has been given up, so that the connection has no place. */
  private synchronized boolean opened(Attempt attempt, PooledConnection connection) {
    if (!attempts.remove(attempt)) {
      return false;
    }
    open.add(connection);
    opened++;
    Endpoint endpoint = connection.endpoint;
    if (endpoint.isDown()) {
      LOG.info("Instance '{}' can log in to '{}' again.", instanceId, endpoint.config.id());
    }
    endpoint.opening--;
    endpoint.loggedIn();
    long now = clock.getAsLong();
    connection.idleSince = now;
    connection.provenAt = now;
    if (!connection.permanent) {
      connection.retireAt = Ticks.deadline(now, config.softTtl());
    }
    if (endpoint.config.behindLoadBalancer()) {
      int age =
          ThreadLocalRandom.current().nextInt(MIN_BALANCED_AGE_SECONDS, MAX_BALANCED_AGE_SECONDS);
      connection.retireAt = Math.min(connection.retireAt, now + TimeUnit.SECONDS.toNanos(age));
    }
    shelve(connection);
    return true;
  }

  private synchronized void failedToOpen(Attempt attempt, String reason) {
    if (!attempts.remove(attempt)) {
      return;
    }
    Endpoint endpoint = attempt.endpoint;
    if (!endpoint.problem.equals(reason)) {
      LOG.error(
          "Instance '{}' cannot log in to '{}': {}", instanceId, endpoint.config.id(), reason);
    }
    endpoint.opening--;
    endpoint.failedToLogIn(reason, clock.getAsLong());
    gone(endpoint, attempt.permanent);
  }

  private void closeIdle(Predicate<PooledConnection> unwanted) {
    endpoints.takeIdle(unwanted, Integer.MAX_VALUE).forEach(this::close);
  }

  private void close(PooledConnection connection) {
    close(connection, () -> {});
  }

  /** The place stays taken until the logout is over, so that maxconnections is never exceeded. */
  private void close(PooledConnection connection, Runnable afterwards) {
    executor.execute(
        () -> {
          source.close(connection);
          synchronized (this) {
            afterwards.run();
            open.remove(connection);
            gone(connection.endpoint, connection.permanent);
          }
        });
  }

  private void gone(Endpoint endpoint, boolean permanent) {
    endpoint.size--;
    endpoint.permanent -= permanent ? 1 : 0;
    reconcile();
  }

  /** Whether a whole round of clients is queued, and the queue is moving fast. */
  public synchronized boolean isSaturated() {
    return waiting.size() >= Math.max(config.maxConnections(), MIN_SATURATED_QUEUE)
        && clock.getAsLong() - lentAt < BUSY_IF_LENT_WITHIN.toNanos();
  }

  public String latestVersion() {
    return source.latestVersion();
  }

  /** Throws if no database is known to be reachable. */
  public void checkUp() throws BatonException {
    if (!isUp()) {
      throw new BatonException(ErrorNumbers.DATABASES_DOWN, "All databases are down.");
    }
  }

  public synchronized boolean isUp() {
    return source.slot().isFilled() && !endpoints.stream().allMatch(Endpoint::isUnusable);
  }

  public synchronized boolean isRunning() {
    return running;
  }

  private String problems() {
    return endpoints.stream()
        .filter(endpoint -> !endpoint.retired && !endpoint.trouble().isEmpty())
        .map(endpoint -> "'" + endpoint.config.id() + "': " + endpoint.trouble())
        .collect(Collectors.joining("; "));
  }

  /** How long clients have waited for connections. */
  public record Waits(long lendings, Duration total, Duration longestNow) {}

  public synchronized Waits waits() {
    long now = clock.getAsLong();
    return new Waits(
        lendings,
        Duration.ofNanos(waitedNanos),
        Duration.ofNanos(waiting.isEmpty() ? 0 : now - waiting.getFirst().since));
  }

  public synchronized long opened() {
    return opened;
  }

  public synchronized int peakWaiting() {
    return peakWaiting;
  }

  /** How many clients maxlisteners has turned away. */
  public synchronized long refused() {
    return refused;
  }

  public synchronized List<PoolStatus> status() {
    return endpoints.stream()
        .filter(endpoint -> !endpoint.retired || endpoint.size > 0)
        .map(
            endpoint ->
                new PoolStatus(
                    instanceId,
                    endpoint.config.id() + (endpoint.retired ? " (before reload)" : ""),
                    endpoint.config.metric(),
                    endpoint.idle.size(),
                    endpoint.size - endpoint.opening - endpoint.idle.size(),
                    endpoint.opening,
                    config.maxConnections(),
                    waiting.size(),
                    endpoint.sessions,
                    endpoint.trouble()))
        .toList();
  }

  /** Logs out the idle connections, and the others as they come back. */
  public synchronized void stop() {
    running = false;
    closeIdle(idle -> true);
  }
}
