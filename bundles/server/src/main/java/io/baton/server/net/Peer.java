package io.baton.server.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import jdk.net.ExtendedSocketOptions;

/**
 * The other end of a socket: an IP address, or the user of a Unix socket where that can be known.
 */
record Peer(String address, String unixUser) {
  private static final String UNIX = "UNIX";

  static Peer of(SocketChannel socket) throws IOException {
    if (socket.getRemoteAddress() instanceof InetSocketAddress remote) {
      return new Peer(remote.getAddress().getHostAddress(), "");
    }
    return new Peer(UNIX, "");
  }

  /** As {@link #of}, with the Unix user, which takes a look-up that ordinary clients are spared. */
  static Peer inFull(SocketChannel socket) throws IOException {
    Peer peer = of(socket);
    if (peer.isUnix() && socket.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)) {
      return new Peer(UNIX, socket.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName());
    }
    return peer;
  }

  boolean isUnix() {
    return address.equals(UNIX);
  }
}
