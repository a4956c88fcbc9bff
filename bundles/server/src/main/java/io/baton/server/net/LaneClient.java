package io.baton.server.net;

import static java.util.Objects.requireNonNull;

import io.baton.config.SessionConfig;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.Protocol;
import io.baton.core.protocol.ProtocolHandler.Next;
import io.baton.core.protocol.Relay;
import io.baton.server.plugin.Deployed;
import io.baton.server.session.Cancellation;
import io.baton.server.session.Session;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A client on the pass-through lane: moves bytes between its two sockets and its relay, and reads
 * from neither faster than the other takes them. It runs on the loop, from the login to the
 * session's end.
 */
final class LaneClient {
  private static final Logger LOG = LoggerFactory.getLogger(LaneClient.class);
  private static final int MAX_BYTES_WHILE_WAITING = 16 * 1024;
  private static final Duration REST_BEFORE_SHUTDOWN = Duration.ofSeconds(1);

  /** A statement that is about to end is not worth the connection that stopping it would cost. */
  private static final Duration FINISH_AFTER_HANG_UP = Duration.ofMillis(100);

  private final Clients clients;
  private final LaneLoop loop;
  private final Session session;
  private final Link link;
  private final ClientInput input;
  private final Deployed<Protocol> protocol;
  private final LaneConnection database;
  private final Relay relay;
  private final Watch watch;
  private final Outbox outbox;
  private final Runnable onOver;

  private Next next = Next.CONNECTION;
  private long heardAt = Ticks.now();

  /** Why the client has left, while the database's last replies are still awaited. */
  private @Nullable String leaving;

  private long leaveAt = Ticks.NEVER;
  private volatile long deadline = Ticks.NEVER;
  private volatile boolean disconnected;
  private volatile @Nullable String over;

  /** {@code onOver} is told when the loop has let go, and the session is to be ended. */
  LaneClient(
      Clients clients, Session session, Link link, Conversation conversation, Runnable onOver)
      throws BatonException, IOException {
    this.clients = clients;
    this.loop = clients.lane();
    this.session = session;
    this.link = link;
    this.onOver = onOver;
    input = conversation.input();
    protocol = conversation.protocol();
    watch = loop.watch(link.socket, readable -> turn(readable, false));
    outbox = new Outbox(bytes -> link.write(bytes, loop), loop.postbag, this::wake);
    database =
        new LaneConnection(
            session, loop, clients.background, readable -> turn(false, readable), this::wake);
    relay = conversation.relay(database);
    database.serve(relay);
    link.enterLane(loop);
  }

  /** For any thread. */
  void wake() {
    loop.execute(() -> turn(false, false));
  }

  /** For any thread. */
  void disconnect() {
    disconnected = true;
    wake();
  }

  /** For any thread. */
  void tick(long now) {
    if (now >= deadline || clients.isDraining()) {
      wake();
    }
  }

  /** Why the lane has let go; null while it has not. */
  @Nullable String over() {
    return over;
  }

  private void turn(boolean clientReady, boolean databaseReady) {
    if (over != null) {
      return;
    } else if (database.isAway()) {
      // Chores are short, so the client is simply left unread; the chore's end brings a turn.
      if (clientReady || outbox.isBlocked()) {
        watch.cancel();
      }
      return;
    }
    try {
      String reason = protocol.call(() -> exchange(clientReady, databaseReady));
      if (!reason.isEmpty()) {
        finish(reason);
      }
    } catch (BatonException e) {
      refuse(e);
    } catch (IOException e) {
      finish("connection broken: " + e.getMessage());
    }
  }

  /** Returns why the session is over, or nothing. */
  private String exchange(boolean clientReady, boolean databaseReady)
      throws BatonException, IOException {
    database.resume();
    if (disconnected) {
      throw new BatonException(
          ErrorNumbers.CANCELLED, "The server has ended this session.", "57P01", null);
    }
    LaneSocket socket = database.socket();
    if (socket != null
        && !outbox.isBlocked()
        && (databaseReady || socket.link.hasBufferedInput())) {
      readDatabase(socket);
    }
    if (database.session().takeCancelRequest()
        && next == Next.CONNECTION
        && database.state() == Relay.State.IDLE) {
      database.stopWaiting();
      relay.abortWaiting(Cancellation.ofWait());
    }
    if (leaving == null) {
      serveClient(mayReadClient() && (clientReady || link.hasBufferedInput()));
    }
    flush();
    database.settle(next == Next.CONNECTION && leaving == null);
    return plan();
  }

  private void readDatabase(LaneSocket socket) throws BatonException {
    ByteBuffer bytes;
    try {
      bytes = socket.read();
    } catch (IOException e) {
      throw database.session().lost(String.valueOf(e.getMessage()));
    }
    if (bytes == null) {
      throw database.session().lost("the database closed it");
    }
    relay.fromDatabase(bytes);
    socket.keep(bytes);
    heardAt = Ticks.now();
  }

  private boolean mayReadClient() {
    LaneSocket socket = database.socket();
    return leaving == null
        && !outbox.isBlocked()
        && (socket == null || !socket.outbox.isBlocked())
        && (next != Next.CONNECTION || input.unreadBytes() < MAX_BYTES_WHILE_WAITING);
  }

  private void serveClient(boolean read) throws BatonException {
    if (!read && next != Next.CONNECTION) {
      return;
    }
    ByteBuffer bytes;
    try {
      bytes = read ? input.read(link, loop, Integer.MAX_VALUE) : input.unread();
    } catch (IOException e) {
      leave("connection broken: " + e.getMessage(), FINISH_AFTER_HANG_UP);
      return;
    }
    if (read && input.lastRead() < 0) {
      leave("client closed connection", FINISH_AFTER_HANG_UP);
      return;
    }
    int offered = bytes.remaining();
    next = relay.fromClient(bytes);
    boolean tookSome = bytes.remaining() < offered;
    input.keep(bytes);
    if (tookSome) {
      input.requestDone();
    }
    input.charge();
    heardAt = Ticks.now();
    if (next == Next.CLOSE) {
      session.endedProperly();
      leave("client ended the session", clients.services.config().session().requestTimeout());
    }
  }

  private void leave(String reason, Duration patience) {
    leaving = reason;
    leaveAt = Ticks.deadline(Ticks.now(), patience);
    database.stopWaiting();
  }

  private void flush() throws BatonException {
    LaneSocket socket = database.socket();
    try {
      // A connection that owes no answer may be passed on in this turn, and must have had all.
      if (socket != null && relay.state() == Relay.State.BUSY) {
        socket.outbox.post(loop.toDatabase);
      } else if (socket != null) {
        socket.outbox.send(loop.toDatabase);
      }
    } catch (IOException e) {
      // The database's last words, if it had any, explain more than this.
      readDatabase(requireNonNull(socket));
      throw database.session().lost(String.valueOf(e.getMessage()));
    }
    try {
      if (leaving == null) {
        boolean wasBlocked = outbox.isBlocked();
        outbox.post(loop.toClient);
        heardAt = wasBlocked && !outbox.isBlocked() ? Ticks.now() : heardAt;
      }
    } catch (IOException e) {
      leave("connection broken: " + e.getMessage(), FINISH_AFTER_HANG_UP);
    }
    if (leaving != null) {
      loop.toClient.clear();
      outbox.clear();
    }
  }

  /** Decides what to wait for, and until when. Returns why the session is over, or nothing. */
  private String plan() throws BatonException, IOException {
    if (database.isAway()) {
      return "";
    }
    boolean busy = database.state() == Relay.State.BUSY;
    if (leaving != null && (!busy || Ticks.now() >= leaveAt)) {
      return leaving;
    }
    boolean reads = mayReadClient();
    boolean writes = outbox.isBlocked() || (reads && link.interest() == SelectionKey.OP_WRITE);
    watch.want(reads, writes);
    LaneSocket socket = database.socket();
    if (socket != null) {
      socket.want(!outbox.isBlocked());
    }
    if ((reads && link.hasBufferedInput())
        || (socket != null && !outbox.isBlocked() && socket.link.hasBufferedInput())) {
      wake();
    }
    deadline = leaving != null ? leaveAt : checkSilence(busy, reads);
    return "";
  }

  /**
   * Throws if the client has been silent for too long, and otherwise returns when to look again.
   */
  private long checkSilence(boolean busy, boolean reads) throws BatonException {
    SessionConfig config = clients.services.config().session();
    boolean clientsMove = outbox.isBlocked() || (!busy && next != Next.CONNECTION);
    long idleAt = clientsMove ? Ticks.deadline(heardAt, config.idleClientTimeout()) : Ticks.NEVER;
    long stalledAt =
        reads && next == Next.REST_OF_REQUEST
            ? Ticks.deadline(heardAt, config.requestTimeout())
            : Ticks.NEVER;
    Duration inTransaction = clients.services.config().health().idleTransactionTimeout();
    long rollBackAt =
        clientsMove && !inTransaction.isZero() && session.isInTransaction()
            ? Ticks.after(heardAt, inTransaction)
            : Ticks.NEVER;
    long until =
        Math.min(Math.min(idleAt, stalledAt), Math.min(rollBackAt, session.loginWaitsUntil()));
    if (until != Ticks.NEVER || clients.isDraining()) {
      long now = Ticks.now();
      if (now >= rollBackAt) {
        throw Conversation.idleInTransaction();
      } else if (now >= idleAt) {
        throw new BatonException(
            ErrorNumbers.WAIT_TIMED_OUT,
            "The client was silent for longer than idleclienttimeout.",
            "57P05",
            null);
      } else if (now >= stalledAt) {
        throw new BatonException(
            ErrorNumbers.MALFORMED_REQUEST, "The rest of the request did not arrive.");
      } else if (clients.isDraining()
          && next == Next.REQUEST
          && !outbox.isBlocked()
          && database.state() == Relay.State.IDLE
          && now >= Ticks.after(heardAt, REST_BEFORE_SHUTDOWN)) {
        throw new BatonException(ErrorNumbers.CANCELLED, "The server is stopping.", "57P01", null);
      }
    }
    return database.session().pin().isEmpty() ? until : 0;
  }

  private void refuse(BatonException error) {
    if (error.number() == ErrorNumbers.MALFORMED_REQUEST) {
      session.protocolError(error.getMessage());
    }
    try {
      BatonException reported = session.reported(error);
      protocol.call(
          () -> {
            relay.refuse(reported);
            return true;
          });
      outbox.send(loop.toClient);
    } catch (BatonException | IOException e) {
      LOG.debug("A client could not be told why its session ends.", e);
    }
    finish(error.getMessage());
  }

  private void finish(String reason) {
    loop.toClient.clear();
    loop.toDatabase.clear();
    outbox.deliver();
    link.leaveLane();
    watch.cancel();
    Relay.State state;
    try {
      state = protocol.call(database::state);
    } catch (BatonException logged) {
      state = Relay.State.BUSY;
    }
    database.session().report(state, "");
    database.leave();
    over = reason;
    onOver.run();
  }
}
