package io.baton.logger.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class SyslogServerTest {
  @Test
  void tcpCountsOctetsAndReconnects() throws IOException {
    try (var listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      listener.setSoTimeout(100);
      var server =
          new SyslogServer(
              listener.getInetAddress().getHostAddress(), listener.getLocalPort(), true);
      for (int connection = 0; connection < 2; connection++) {
        await()
            .ignoreExceptions()
            .untilAsserted(
                () -> {
                  server.send("\u00e9 a".getBytes(UTF_8));
                  try (Socket peer = listener.accept()) {
                    assertThat(peer.getInputStream().readNBytes(6))
                        .asString(UTF_8)
                        .isEqualTo("4 \u00e9 a");
                  }
                });
      }
      server.disconnect();
    }
  }
}
