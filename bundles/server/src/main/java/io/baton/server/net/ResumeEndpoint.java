package io.baton.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.protocol.ResumePoint;
import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The private socket at which a suspended session waits. A resuming client does not log in, so the
 * endpoint takes one connection, from the peer that suspended the session, and then closes.
 */
final class ResumeEndpoint implements ResumePoint, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ResumeEndpoint.class);
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int MAX_SOCKET_PATH_BYTES = 100;

  private final Peer owner;
  private final Runnable onReturn;
  private final ServerSocketChannel server;
  private final SocketAddress address;
  private @Nullable SocketChannel returned;

  ResumeEndpoint(SocketChannel current, Reactor reactor, Runnable onReturn) throws IOException {
    this.owner = Peer.inFull(current);
    this.onReturn = onReturn;
    this.server = Sockets.listen(beside(current.getLocalAddress()));
    this.address = server.getLocalAddress();
    reactor.register(server, SelectionKey.OP_ACCEPT, key -> accept());
  }

  private static SocketAddress beside(SocketAddress listener) {
    if (listener instanceof InetSocketAddress inet) {
      return new InetSocketAddress(inet.getAddress(), 0);
    }
    String name = "baton-" + HexFormat.of().toHexDigits(RANDOM.nextLong()) + ".sock";
    Path path =
        ((UnixDomainSocketAddress) listener).getPath().toAbsolutePath().resolveSibling(name);
    boolean fits = path.toString().getBytes(UTF_8).length <= MAX_SOCKET_PATH_BYTES;
    return UnixDomainSocketAddress.of(
        fits ? path : Path.of(System.getProperty("java.io.tmpdir"), name));
  }

  @Override
  public String socket() {
    return address instanceof UnixDomainSocketAddress unix ? unix.getPath().toString() : "";
  }

  @Override
  public int port() {
    return address instanceof InetSocketAddress inet ? inet.getPort() : 0;
  }

  private synchronized void accept() {
    SocketChannel socket = null;
    try {
      socket = server.accept();
      if (socket == null) {
        return;
      }
      Peer visitor = Peer.inFull(socket);
      if (!visitor.equals(owner)) {
        LOG.warn("{} tried to resume the suspended session of {}.", visitor, owner);
        socket.close();
        return;
      }
      Sockets.tune(socket);
      returned = socket;
      Sockets.stopListening(server);
      onReturn.run();
    } catch (IOException e) {
      Quietly.close(socket);
    }
  }

  /** The owner's new socket, or null if it has not come back yet. */
  synchronized @Nullable SocketChannel takeSocket() {
    SocketChannel socket = returned;
    returned = null;
    return socket;
  }

  @Override
  public synchronized void close() {
    Sockets.stopListening(server);
    Quietly.close(takeSocket());
  }
}
