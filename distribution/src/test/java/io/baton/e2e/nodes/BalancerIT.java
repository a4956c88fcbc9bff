package io.baton.e2e.nodes;

import static io.baton.e2e.nodes.Cluster.BALANCER;
import static io.baton.e2e.nodes.Cluster.DENIED;
import static io.baton.e2e.nodes.Cluster.NODES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.SuspendedSession;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

/** Two nodes behind a real HAProxy. */
class BalancerIT {
  private static final String SSL_REQUEST = "\0\0\0\b\4\322\26/";
  private static final int CLOSED = -1;

  private static Cluster cluster;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster();
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void restartingEachNodeInTurnFailsNoTransaction() throws Exception {
    var committed = new AtomicLong();
    try (RelayConnection connection = Baton.connect(cluster.sqlrclientPort)) {
      Sql.run(connection, "create table ledger (round bigint, amount integer)");
    }
    Load.Work work =
        round -> {
          transfer(round);
          committed.incrementAndGet();
          // Leaves the processor to the node that is starting.
          Thread.sleep(20);
        };
    try (var load = new Load(6, 20_000, work)) {
      for (int node : NODES) {
        load.awaitProgress(30);
        int logged = cluster.balancer().log().length();
        cluster.node(node).stop();
        assertThat(cluster.balancer().log().substring(logged))
            .as("readiness failed while the node still answered")
            .containsPattern("readiness/node" + node + " is DOWN.*code: 503");
        load.awaitProgress(30);
        cluster.node(node).start();
        await()
            .atMost(Baton.PATIENCE)
            .until(() -> cluster.nodeThatServes(cluster.clientOf(node)) == node);
      }
      load.awaitProgress(30);
    }
    try (RelayConnection connection = Baton.connect(cluster.sqlrclientPort)) {
      assertThat(
              Sql.value(
                  connection, "select count(distinct round), count(*), sum(amount) from ledger"))
          .isEqualTo(committed + "|" + 2 * committed.get() + "|0");
    }
  }

  /** Takes each protocol and each node's clients in turn. */
  private static void transfer(long round) throws Exception {
    String debit = "insert into ledger values (" + round + ", -1)";
    String credit = "insert into ledger values (" + round + ", 1)";
    if (round % 3 == 0) {
      try (RelayConnection connection = Baton.connect(cluster.sqlrclientPort)) {
        Sql.run(connection, "begin", debit, credit, "commit");
      }
      return;
    }
    String client = cluster.clientOf(1 + (int) (round % 2));
    try (Connection connection = round % 3 == 1 ? postgresql(client) : mysql(client);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute(debit);
      statement.execute(credit);
      connection.commit();
    }
  }

  @Test
  void sessionsShowTheClientsOwnAddress() throws Exception {
    String client = cluster.clientOf(1);
    try (Connection connection = postgresql(client)) {
      int id = connection.unwrap(PGConnection.class).getBackendPID();
      assertThat(cluster.shell(1, "sessions")).containsPattern(id + " .* " + client + " ");
    }
  }

  @Test
  void deniedipsJudgesTheClientsOwnAddress() throws IOException {
    assertThat(answer(cluster.clientOf(1), BALANCER, SSL_REQUEST)).isEqualTo('N');
    assertThat(answer(DENIED, BALANCER, SSL_REQUEST)).isEqualTo(CLOSED);
  }

  @Test
  void onlyATrustedAddressMaySendAHeader() throws IOException {
    String node = Cluster.address(1);
    String stranger = cluster.clientOf(1);
    String header = "PROXY TCP4 %s 127.0.0.1 1 2\r\n" + SSL_REQUEST;
    assertThat(answer(BALANCER, node, header.formatted(stranger))).isEqualTo('N');
    assertThat(answer(BALANCER, node, header.formatted(DENIED))).isEqualTo(CLOSED);

    assertThat(answer(stranger, node, SSL_REQUEST)).isEqualTo('N');
    assertThat(answer(stranger, node, header.formatted(BALANCER))).isIn(CLOSED, (int) 'E');
    assertThat(answer(DENIED, node, header.formatted(stranger))).isEqualTo(CLOSED);
  }

  @Test
  void aTrustedAddressMustSendAHeader() throws IOException {
    assertThat(answer(BALANCER, Cluster.address(2), SSL_REQUEST)).isEqualTo(CLOSED);
    cluster.node(2).awaitLog("is in trustedproxies, but it sent no valid PROXY header");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPostgresqlCancelFindsItsNodeFromAnyAddress(int node) throws Exception {
    try (Connection connection =
        postgresql(cluster.clientOf(node) + "," + cluster.clientOf(3 - node))) {
      assertThat(connection.unwrap(PGConnection.class).getBackendPID() >> 24).isEqualTo(node);
      assertCancels(connection);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aMysqlKillFollowsItsAddress(int node) throws Exception {
    try (Connection connection = mysql(cluster.clientOf(node))) {
      assertCancels(connection);
    }
  }

  private static void assertCancels(Connection connection) throws Exception {
    String sleep = "select pg_sleep(59)";
    try (Statement statement = connection.createStatement()) {
      var query = new FutureTask<>(() -> statement.execute(sleep));
      new Thread(query).start();
      String running =
          "select count(*) from pg_stat_activity where state = 'active' and query = '%s'"
              .formatted(sleep);
      await().atMost(Baton.PATIENCE).until(() -> Postgres.shared().admin(running).equals("1"));
      statement.cancel();
      assertThat(query)
          .failsWithin(Baton.PATIENCE)
          .withThrowableThat()
          .withCauseInstanceOf(SQLException.class);
      assertThat(Postgres.shared().admin(running)).isEqualTo("0");
      assertThat(statement.execute("select 1")).isTrue();
    }
  }

  @Test
  void aSuspendedSessionIsResumedOnItsNodeByItsOwnerAlone() throws Exception {
    var seen = new HashSet<Integer>();
    for (int i = 0; i < 20 && seen.size() < NODES.size(); i++) {
      try (RelayConnection first = Baton.connect(cluster.sqlrclientPort);
          RelayConnection second = Baton.connect(cluster.sqlrclientPort)) {
        Sql.run(first, "begin");
        String transaction = Sql.value(first, "select txid_current()");
        SuspendedSession suspended = first.suspendSession();
        int node = cluster.resumePorts(1).contains(suspended.port()) ? 1 : 2;
        assertThat(cluster.resumePorts(node)).contains(suspended.port());
        seen.add(node);

        try (Socket stranger = Cluster.socket(cluster.clientOf(1), BALANCER, suspended.port())) {
          assertThat(firstByte(stranger)).isEqualTo(CLOSED);
        }
        cluster.node(node).awaitLog("tried to resume");
        second.resumeSession(suspended);
        assertThat(Sql.value(second, "select txid_current()")).isEqualTo(transaction);
      }
    }
    assertThat(seen).hasSameElementsAs(NODES);
  }

  private static int answer(String from, String to, String request) throws IOException {
    try (Socket socket = Cluster.socket(from, to, cluster.postgresqlPort)) {
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      return firstByte(socket);
    }
  }

  private static int firstByte(Socket socket) throws IOException {
    try {
      return socket.getInputStream().read();
    } catch (SocketException reset) {
      return CLOSED;
    }
  }

  private static Connection postgresql(String addresses) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://%s:%d/shop?socketFactory=%s&socketFactoryArg=%s"
            .formatted(BALANCER, cluster.postgresqlPort, RoamingSockets.class.getName(), addresses),
        Baton.USER,
        Baton.PASSWORD);
  }

  private static Connection mysql(String address) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:mariadb://%s:%d/shop?sslMode=trust&localSocketAddress=%s"
            .formatted(BALANCER, cluster.mysqlPort, address),
        Baton.USER,
        Baton.PASSWORD);
  }
}
