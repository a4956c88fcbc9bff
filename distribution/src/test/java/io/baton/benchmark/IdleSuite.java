package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Scratch;
import io.baton.rudiments.Quietly;
import io.baton.testservers.MariadbServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Locale;

/**
 * What 10,000 clients cost that have logged in, had an answer from the database and fallen silent.
 */
final class IdleSuite {
  private static final int CLIENTS = 10_000;
  private static final String PING = "0007";

  /** The first clients load classes and open the pool. */
  private static final int FIRST_CLIENTS = 200;

  private interface Door {
    /** Returns a client that has had its answer. */
    AutoCloseable enter(int port) throws Exception;
  }

  private IdleSuite() {}

  static void run(Report report, Postgres postgres) throws Exception {
    String string = postgres.database("idle");
    measure(report, "sqlrclient", "postgresql", string, IdleSuite::relayClient);
    // The driver's side of 10,000 SCRAM logins would take minutes.
    measure(
        report,
        "postgresql",
        "postgresql",
        string,
        port -> jdbcClient("jdbc:postgresql://127.0.0.1:" + port + "/idle?sslmode=disable"));
    try (var mariadb = new MariadbServer(Scratch.folder("mariadb"))) {
      measure(
          report,
          "mysql",
          "mysql",
          mariadb.connectString(),
          port ->
              jdbcClient(
                  "jdbc:mariadb://127.0.0.1:" + port + "/baton?allowPublicKeyRetrieval=true"));
    }
  }

  private static void measure(
      Report report, String protocol, String dbase, String string, Door door) throws Exception {
    String passwords = protocol.equals("postgresql") ? " passwords='md5'" : "";
    String listener =
        "<listeners><listener protocol='%s'%s/></listeners>".formatted(protocol, passwords);
    var clients = new ArrayList<AutoCloseable>();
    try (var baton = new Baton()) {
      baton
          .instance("idle", dbase, string, "poolmode='transaction' connections='16'", listener)
          .serve();
      while (clients.size() < FIRST_CLIENTS) {
        clients.add(door.enter(baton.port("idle")));
      }
      double before = liveBytes(baton);
      while (clients.size() < FIRST_CLIENTS + CLIENTS) {
        clients.add(door.enter(baton.port("idle")));
      }
      // Read before the collection below, which a real server would not have had.
      String status = Files.readString(Path.of("/proc/" + baton.process().pid() + "/status"));
      double residentMegabytes = Outputs.number(status, "VmRSS:\\s+(\\d+) kB") * 1024 / 1e6;
      double kilobytesEach = (liveBytes(baton) - before) / CLIENTS / 1e3;
      assertThat(baton.shell("sessions").lines().count()).isGreaterThan(clients.size());
      report.cost(
          "10,000 idle clients, " + protocol + " protocol",
          String.format(
              Locale.ROOT, "%.1f KB each, %.0f MB resident", kilobytesEach, residentMegabytes),
          "4 KB, 256 MB");
    } finally {
      clients.forEach(Quietly::close);
    }
  }

  private static double liveBytes(Baton baton) {
    return Outputs.number(baton.diagnose("GC.class_histogram"), "\nTotal +\\d+ +(\\d+)");
  }

  /** Baton's Java client needs three descriptors, which is too many here. */
  private static AutoCloseable relayClient(int port) throws IOException {
    RawClient client = new RawClient(port).send(RawClient.HELLO + RawClient.AUTH + PING);
    assertThat(client.in.readUnsignedShort()).isOne();
    return client;
  }

  private static AutoCloseable jdbcClient(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url, Baton.USER, Baton.PASSWORD);
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("select 1")) {
      assertThat(row.next() && row.getInt(1) == 1).isTrue();
    }
    return connection;
  }
}
