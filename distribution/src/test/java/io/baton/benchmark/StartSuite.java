package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** How soon a query is answered after a start, and after its connector's jar is dropped in. */
final class StartSuite {
  private static final int ROUNDS = 2 * Comparison.ROUNDS - 1;
  private static final String SECONDS = "%.2f";
  private static final Duration RETRY_AFTER = Duration.ofMillis(10);

  private StartSuite() {}

  static void run(Report report, Postgres postgres) throws Exception {
    var first = new double[ROUNDS];
    var later = new double[ROUNDS];
    int port = Scratch.port();
    try (Baton used = withDefaultConfig(port)) {
      used.archiveClasses();
      for (int round = 0; round < ROUNDS; round++) {
        try (Baton fresh = withDefaultConfig(port)) {
          first[round] = secondsToStart(fresh, port);
        }
        later[round] = secondsToStart(used, port);
      }
    }
    report.cost("Start to first answer, s", seconds(later), "1.5");
    report.cost("The same, on a new install", seconds(first), "1.5");
    dropJar(report, "postgresql", postgres.database("dropped"));
    dropJar(report, "sqlite", "db=dropped.db");
  }

  /** Only its port is changed, since 9000 may be someone else's. */
  private static Baton withDefaultConfig(int port) throws IOException {
    Baton baton = Baton.withCache();
    Path config = baton.home().resolve("conf/sqlrelay.conf");
    String text = Files.readString(config);
    assertThat(text).contains("port=\"9000\"");
    Files.writeString(config, text.replace("port=\"9000\"", "port=\"" + port + "\""));
    return baton;
  }

  private static double secondsToStart(Baton baton, int port) throws Exception {
    long start = System.nanoTime();
    baton.launch();
    await()
        .pollInterval(RETRY_AFTER)
        .atMost(Baton.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    try (RelayConnection connection =
        RelayConnection.builder()
            .host("127.0.0.1")
            .port(port)
            .user("baton")
            .password("baton")
            .build()) {
      assertThat(Sql.value(connection, "select 1")).isEqualTo("1");
      return (System.nanoTime() - start) / 1e9;
    } finally {
      baton.stop();
    }
  }

  /** Each round has a server that has never seen the jar. */
  private static void dropJar(Report report, String dbase, String connectString) throws Exception {
    var times = new double[Comparison.ROUNDS];
    for (int round = 0; round < times.length; round++) {
      try (var baton = new Baton()) {
        Path jar = baton.plugin("baton-connection-" + dbase + ".jar");
        Path aside = Files.move(jar, baton.file("aside"));
        baton.instance("late", dbase, connectString, "").serve();
        // Jars are dropped into servers that have finished starting.
        Thread.sleep(1500);
        long start = System.nanoTime();
        Files.copy(aside, jar);
        assertThat(baton.value("late", "select 1")).isEqualTo("1");
        times[round] = (System.nanoTime() - start) / 1e9;
      }
    }
    report.cost("Dropped " + dbase + " jar to first answer, s", seconds(times), "1");
  }

  private static String seconds(double[] rounds) {
    return Spread.of(Arrays.stream(rounds)).format(SECONDS);
  }
}
