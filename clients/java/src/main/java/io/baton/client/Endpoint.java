package io.baton.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Where a server listens: a Unix socket, a host and port, or both. */
record Endpoint(@Nullable Path socket, @Nullable String host, int port) {

  /** Tries the Unix socket, then each address of the host. */
  Transport connect(Duration timeout, Waiter waiter) throws RelayException {
    StringJoiner attempts = new StringJoiner(" or ");
    IOException cause = null;
    if (socket != null) {
      try {
        return Transport.connect(UnixDomainSocketAddress.of(socket), timeout, waiter);
      } catch (IOException e) {
        cause = e;
        attempts.add(socket + " (" + describe(e) + ")");
      }
    }
    if (host != null) {
      try {
        return connectTcp(host, timeout, waiter);
      } catch (IOException e) {
        cause = e;
        attempts.add(host + ":" + port + " (" + describe(e) + ")");
      }
    }
    String message =
        "Couldn't connect to " + attempts + ". Check that the server is running and listens there.";
    throw new RelayException(0, message, true, cause);
  }

  private Transport connectTcp(String name, Duration timeout, Waiter waiter) throws IOException {
    IOException failure = new UnknownHostException(name);
    for (InetAddress address : InetAddress.getAllByName(name)) {
      try {
        return Transport.connect(new InetSocketAddress(address, port), timeout, waiter);
      } catch (IOException e) {
        failure = e;
      }
    }
    throw failure;
  }

  static String describe(IOException e) {
    return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
  }
}
