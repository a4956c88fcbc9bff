package io.baton.client;

/** Where a suspended session waits. Another process can rebuild this from its two parts. */
public final class SuspendedSession {
  private final int port;
  private final String socket;

  private SuspendedSession(int port, String socket) {
    this.port = port;
    this.socket = socket;
  }

  public static SuspendedSession of(int port, String socket) {
    if (port < 0 || port > WireOutput.MAX_U16 || (port == 0 && socket.isEmpty())) {
      throw new IllegalArgumentException(
          "A suspended session needs a port from 1 to 65535 or the path of a socket.");
    }
    return new SuspendedSession(port, socket);
  }

  /** A TCP port on the server's host, or 0. */
  public int port() {
    return port;
  }

  /** The path of a Unix socket on the server's host, or an empty string. */
  public String socket() {
    return socket;
  }
}
