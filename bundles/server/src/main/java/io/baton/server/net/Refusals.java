package io.baton.server.net;

import io.baton.server.support.Ticks;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs failed handshakes. Anyone can cause them, so only so many a minute are warnings. */
final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);
  private static final int WARNINGS_PER_MINUTE = 60;

  private static long minuteEndsAt;
  private static int warnings;

  private Refusals() {}

  static void log(SocketChannel socket, String reason) {
    // The reason may quote names that the client chose.
    String line = "Client %s: %s".formatted(address(socket), reason.replaceAll("\\p{Cntrl}", "?"));
    if (mayWarn()) {
      LOG.warn("{}", line);
    } else {
      LOG.debug("{}", line);
    }
  }

  private static String address(SocketChannel socket) {
    try {
      return Peer.of(socket).address();
    } catch (IOException closed) {
      return "(gone)";
    }
  }

  private static synchronized boolean mayWarn() {
    if (Ticks.now() >= minuteEndsAt) {
      minuteEndsAt = Ticks.after(Ticks.now(), Duration.ofMinutes(1));
      warnings = 0;
    }
    return ++warnings <= WARNINGS_PER_MINUTE;
  }
}
