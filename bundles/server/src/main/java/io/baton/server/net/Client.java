package io.baton.server.net;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.Statistics;
import io.baton.core.protocol.Protocol;
import io.baton.core.protocol.ResumePoint;
import io.baton.rudiments.Quietly;
import io.baton.server.admin.SessionStatus;
import io.baton.server.net.secure.Security;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.session.Session;
import io.baton.server.session.SessionHost;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connected client. It is either parked, with its socket in the reactor, or on exactly one
 * worker; {@link #wake} moves it from the first state to the second.
 */
final class Client implements SessionHost {
  private static final Logger LOG = LoggerFactory.getLogger(Client.class);
  private static final Duration DISCARD_FOR = Duration.ofSeconds(3);
  private static final Duration REST_BEFORE_SHUTDOWN = Duration.ofSeconds(1);

  private static final Duration ABANDONED_AFTER = Duration.ofMillis(200);

  private final Clients clients;
  private final Peer peer;
  private final Entrance entrance;
  private final @Nullable Security security;
  private final Session session;
  private final Conversation conversation;

  private volatile Link link;

  /** Null until it first parks, which many short sessions never do. */
  private @Nullable SelectionKey key;

  private @Nullable ResumeEndpoint resumeEndpoint;

  /**
   * While this is set and not over, the lane has the client, which is neither parked nor on a
   * worker.
   */
  private volatile @Nullable LaneClient lane;

  private volatile long deadline = Ticks.NEVER;
  private volatile boolean suspended;
  private volatile boolean ended;
  private boolean abandoned;
  private boolean closed;

  private boolean onWorker;
  private boolean wokenMeanwhile;

  /** A queued client is watched only to see it leave, which a short wait is not worth. */
  private volatile boolean watchAtNextTick;

  Client(
      Clients clients,
      SocketChannel socket,
      Peer peer,
      ModuleSlot<Protocol> protocol,
      Entrance entrance,
      boolean negotiatesTls)
      throws IOException {
    this.clients = clients;
    this.entrance = entrance;
    this.security = entrance.security();
    this.link = Link.over(socket, negotiatesTls && offersTls() ? null : security);
    this.peer = peer;
    socket.configureBlocking(false);
    this.session = new Session(clients.services, this, protocol.name(), peer.address());
    this.conversation = new Conversation(session, clients.services.config(), protocol);
  }

  /** Called on the reactor's thread. */
  void start(boolean serverSpeaksFirst) {
    deadline = conversation.deadline();
    if (serverSpeaksFirst || (!isEncrypted() && (link.hasHungUp() || link.hasBufferedInput()))) {
      wake();
    } else {
      watch();
    }
  }

  private synchronized void watch() {
    try {
      if (key == null) {
        key = clients.reactor.register(link.socket, link.interest(), this::readable);
      } else {
        clients.reactor.watch(key, link.interest());
      }
    } catch (IOException | CancelledKeyException | ClosedSelectorException closedMeanwhile) {
      // Whoever closed the channel has woken its owner.
    }
  }

  private void readable(SelectionKey ready) {
    ready.interestOps(0);
    wake();
  }

  @Override
  public void wake() {
    LaneClient relayed = activeLane();
    if (relayed != null) {
      relayed.wake();
      return;
    }
    synchronized (this) {
      wokenMeanwhile = onWorker;
      if (onWorker) {
        return;
      }
      onWorker = true;
    }
    clients.workers.submit(this::run, session.holdsConnection());
  }

  private @Nullable LaneClient activeLane() {
    LaneClient relayed = lane;
    return relayed != null && relayed.over() == null ? relayed : null;
  }

  private void run(Worker worker) {
    do {
      try {
        turn(worker);
      } finally {
        worker.waiter.forget();
      }
    } while (!closed && !park());
  }

  private synchronized boolean park() {
    if (wokenMeanwhile) {
      wokenMeanwhile = false;
      return false;
    }
    onWorker = false;
    boolean queued = !ended && conversation.isQueued();
    watchAtNextTick = queued && conversation.hasRoomWhileQueued();
    if (ended || !(suspended || queued || lane != null)) {
      watch();
    }
    return true;
  }

  private void turn(Worker worker) {
    if (ended) {
      discardInput(worker);
      return;
    }
    LaneClient relayed = lane;
    if (relayed != null) {
      String reason = relayed.over();
      if (reason != null) {
        end(reason, worker);
      }
      return;
    }
    try {
      if (session.isKilled()) {
        throw new Conversation.Over("killed");
      }
      if (!suspended || tryToResume(worker)) {
        conversation.serve(link, worker);
      }
      if (conversation.startsTls()) {
        link = new SecureLink(link.socket, requireNonNull(security), conversation.startTls());
        conversation.serve(link, worker);
      }
      if (conversation.isRelayed()) {
        enterLane();
        return;
      }
      if (conversation.isSuspended()) {
        suspended = true;
        hangUp(worker);
      }
      if (clients.isDraining() && (suspended || conversation.isAtRest(REST_BEFORE_SHUTDOWN))) {
        throw new Conversation.Over("the server is stopping");
      }
      deadline = conversation.nextTurn();
      if (suspended) {
        deadline = Math.min(deadline, requireNonNull(resumeEndpoint).nextTurn());
      }
    } catch (Conversation.Over e) {
      end(String.valueOf(e.getMessage()), worker);
    } catch (IOException e) {
      end("connection broken: " + e.getMessage(), worker);
    } catch (RuntimeException | Error e) {
      LOG.error("A client from {} is disconnected after an internal error.", peer.address(), e);
      end("internal error", worker);
    }
  }

  private void enterLane() throws IOException, Conversation.Over {
    try {
      deadline = Ticks.NEVER;
      var relayed = new LaneClient(clients, session, link, conversation, this::wake);
      lane = relayed;
      relayed.wake();
    } catch (BatonException e) {
      throw new Conversation.Over(e.getMessage());
    }
  }

  /** A TLS client still writes its closing record, and a closed socket could earn it a SIGPIPE. */
  private void hangUp(Worker worker) {
    if (security == null) {
      Sockets.close(link.socket);
    } else {
      link.stopSending(worker);
    }
  }

  private boolean tryToResume(Worker worker) throws IOException, Conversation.Over {
    Link returned = requireNonNull(resumeEndpoint).takeOwner(worker);
    if (returned == null) {
      if (Ticks.now() >= conversation.deadline()) {
        throw new Conversation.Over("not resumed within sessiontimeout");
      }
      return false;
    }
    resumeEndpoint = null;
    Quietly.close(link.socket);
    link = returned;
    key = clients.reactor.register(returned.socket, 0, this::readable);
    suspended = false;
    conversation.resume();
    return true;
  }

  private void end(String reason, Worker worker) {
    ended = true;
    boolean saidLastWord = session.hasEndedProperly() && !isEncrypted();
    try {
      if (!saidLastWord) {
        link.stopSending(worker);
      }
      if (session.holdsConnection()) {
        worker.leaveSharedPlace();
      }
      Quietly.close(resumeEndpoint);
      worker.acceptSuccessor();
      session.end(reason);
    } finally {
      conversation.close();
      deadline = saidLastWord ? 0 : Ticks.after(Ticks.now(), DISCARD_FOR);
      discardInput(worker);
    }
  }

  /** Closing with unread input resets the connection, which could destroy an error just sent. */
  private void discardInput(Worker worker) {
    try {
      if (Ticks.now() < deadline
          && !clients.isDraining()
          && link.socket.read(worker.input().clear()) >= 0) {
        return;
      }
    } catch (IOException gone) {
      // Then there is nothing left to protect.
    }
    closed = true;
    Quietly.close(link.socket);
    clients.remove(this);
  }

  @Override
  public void beforeBlocking() {
    if (Thread.currentThread() instanceof Worker worker) {
      worker.leaveSharedPlace();
    }
  }

  @Override
  public ResumePoint openResumePoint() throws BatonException {
    try {
      Quietly.close(resumeEndpoint);
      resumeEndpoint = new ResumeEndpoint(link, peer, entrance, clients, this::wake);
      return resumeEndpoint;
    } catch (IOException e) {
      throw new BatonException(
          ErrorNumbers.OUT_OF_RESOURCES,
          "The session cannot be suspended, since no socket could be opened for it: " + e);
    }
  }

  void tick(long now) {
    session.cancellation.tick(now, clients.background);
    LaneClient relayed = activeLane();
    if (relayed != null) {
      relayed.tick(now);
    } else if (session.activity.hasRunFor(ABANDONED_AFTER, now)) {
      stopIfAbandoned();
    } else if (now >= deadline || clients.isDraining()) {
      wake();
    } else if (watchAtNextTick) {
      watchWhileQueued();
    }
  }

  /** The worker is inside the connector, and would learn only afterwards that nobody is waiting. */
  private void stopIfAbandoned() {
    if (!abandoned && link.hasHungUp()) {
      abandoned = true;
      clients.background.execute(session.cancellation::cancel);
    }
    // Should the statement just have ended, the worker knows nothing of what was read ahead.
    wake();
  }

  private synchronized void watchWhileQueued() {
    if (watchAtNextTick && !onWorker) {
      watchAtNextTick = false;
      watch();
    }
  }

  @Override
  public void disconnect() {
    LaneClient relayed = activeLane();
    if (relayed != null) {
      relayed.disconnect();
      return;
    }
    // Not closed, since the lane may be about to watch its descriptor.
    Sockets.shutDown(link.socket);
    wake();
  }

  @Override
  public boolean offersTls() {
    return security != null && security.isTls();
  }

  @Override
  public boolean isEncrypted() {
    return link instanceof SecureLink;
  }

  @Override
  public Optional<Session> findSession(long id) {
    return clients.find(id);
  }

  Session session() {
    return session;
  }

  Optional<SessionStatus> status() {
    return ended ? Optional.empty() : Optional.of(session.activity.status(suspended));
  }

  @Override
  public List<String> verifiedNames() {
    return link.client().names();
  }

  @Override
  public boolean ignoresPasswords() {
    return link.client().ignoresPasswords();
  }

  Optional<Statistics.Holder> holder() {
    return session.activity.holder();
  }
}
