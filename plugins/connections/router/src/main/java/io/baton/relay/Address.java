package io.baton.relay;

import io.baton.client.RelayConnection;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Where the other instance listens. Either of host and socket may be empty. */
record Address(String host, int port, String socket, Duration connectTimeout) {
  private static final int DEFAULT_PORT = 9000;
  private static final int MAX_PORT = 65535;
  private static final int DEFAULT_TIMEOUT_SECONDS = 10;

  static Address of(ConnectString settings) throws BatonException {
    String host = settings.text("server", "");
    String socket = settings.text("socket", "");
    long port = settings.number("port", DEFAULT_PORT);
    if (!socket.isEmpty() && (host.isEmpty() || port == 0)) {
      host = "";
    } else if (port < 1 || port > MAX_PORT) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The connect string's port must be from 1 to 65535, not " + port + ".");
    } else if (host.isEmpty()) {
      host = "localhost";
    }
    long seconds = settings.number("connecttimeout", 0);
    return new Address(
        host,
        (int) port,
        socket,
        Duration.ofSeconds(seconds > 0 ? seconds : DEFAULT_TIMEOUT_SECONDS));
  }

  RelayConnection.Builder client() {
    RelayConnection.Builder client = RelayConnection.builder().connectTimeout(connectTimeout);
    if (!socket.isEmpty()) {
      client.socket(Path.of(socket));
    }
    return host.isEmpty() ? client : client.host(host).port(port);
  }

  /** Checks that the instance listens, without queueing for one of its database connections. */
  void probe() throws BatonException {
    try {
      if (!socket.isEmpty() && (host.isEmpty() || Files.exists(Path.of(socket)))) {
        SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
        return;
      }
      try (var probe = new Socket()) {
        probe.connect(
            new InetSocketAddress(host, port),
            (int) Math.min(connectTimeout.toMillis(), Integer.MAX_VALUE));
      }
    } catch (IOException e) {
      String where = host.isEmpty() ? socket : host + ":" + port;
      throw new BatonException(
              ErrorNumbers.DATABASES_DOWN,
              "The instance at " + where + " does not answer: " + e.getMessage(),
              null,
              e)
          .asFatal();
    }
  }
}
