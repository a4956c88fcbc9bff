package io.baton.e2e.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import io.baton.testkit.Prerequisites;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Two nodes behind HAProxy, from the files in the package's {@code deploy} folder. Each machine is
 * a loopback address, and MySQL's clients use TLS.
 */
final class Cluster implements AutoCloseable {
  static final List<Integer> NODES = List.of(1, 2);
  static final String BALANCER = "127.0.0.1";
  static final String DENIED = "127.0.0.250";

  final int sqlrclientPort = Scratch.port();
  final int postgresqlPort = Scratch.port();
  final int mysqlPort = Scratch.port();
  private final int monitorPort = Scratch.port();
  private final Map<Integer, Integer> firstResumePorts = Map.of(1, portPair(), 2, portPair());
  private final Map<Integer, Daemon> nodes = new HashMap<>();
  private final Map<Integer, String> clients = new HashMap<>();
  private final Installation installation;
  private final Daemon haproxy;

  Cluster() throws Exception {
    Path program = Prerequisites.program("haproxy", "haproxy", "/usr/sbin");
    installation = new Installation();
    Postgres.shared().database("shop");
    String request =
        "openssl req -x509 -nodes -newkey rsa:2048 -subj /CN=node -keyout node.key -out node.pem";
    assertThat(Programs.run(installation.userHome, List.of(request.split(" ", -1))).exit())
        .isZero();
    Programs.output("chmod", "a+r", installation.userHome.resolve("node.key").toString());
    for (int node : NODES) {
      nodes.put(node, startNode(node));
    }
    for (int node : NODES) {
      node(node).awaitLog("Instance '");
      // While one is down, the other would seem to be every address's node.
      URL ready = URI.create("http://%s:%d/ready".formatted(address(node), monitorPort)).toURL();
      await()
          .atMost(Baton.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(() -> ready.openStream().close());
    }
    haproxy = startBalancer(program);
    await().atMost(Baton.PATIENCE).ignoreExceptions().until(this::findClients);
  }

  private static int portPair() {
    int first = Scratch.port();
    return Scratch.port() == first + 1 ? first : portPair();
  }

  private Daemon startNode(int node) throws Exception {
    String config = Files.readString(installation.home.resolve("deploy/sqlrelay.conf"));
    String database = "127.0.0.1;port=%d;db=shop;user=%s";
    for (List<String> change :
        List.of(
            List.of("10.0.0.11", address(node)),
            List.of("\"10.0.0.2\"", "'%s' deniedips='%s'".formatted(BALANCER, DENIED)),
            List.of("\"9000\"", "'" + sqlrclientPort + "'"),
            List.of("\"5432\"", "'" + postgresqlPort + "'"),
            List.of(
                "\"3306\"", "'" + mysqlPort + "' tls='yes' tlscert='node.pem' tlskey='node.key'"),
            List.of("\"9187\"", "'" + monitorPort + "'"),
            List.of("9200-9299", resumeRange(node)),
            List.of("\"app\"", "'" + Baton.USER + "'"),
            List.of(
                "10.0.0.20;port=5432;db=shop;user=shop",
                database.formatted(Postgres.shared().port(), Postgres.USER)))) {
      assertThat(config).contains(change.get(0));
      config = config.replace(change.get(0), change.get(1));
    }
    String name = "node" + node;
    Files.writeString(installation.userHome.resolve(name + ".conf"), config);
    ProcessBuilder server =
        installation.program("baton", "serve", "-config", name + ".conf", "-localstatedir", name);
    server.environment().put("BATON_NODE", Integer.toString(node));
    server.environment().put("DB_PASSWORD", Postgres.PASSWORD);
    server.environment().put("MONITOR_PASSWORD", "monitor-secret");
    return new Daemon(server, installation.userHome.resolve(name + ".log"));
  }

  private Daemon startBalancer(Path program) throws IOException {
    var builder =
        new ProcessBuilder(
            program.toString(), "-db", "-f", installation.home + "/deploy/haproxy.cfg");
    Map<String, String> variables = builder.environment();
    variables.put("BATON_BIND", BALANCER);
    variables.put("BATON_SQLRCLIENT_PORT", Integer.toString(sqlrclientPort));
    variables.put("BATON_POSTGRESQL_PORT", Integer.toString(postgresqlPort));
    variables.put("BATON_MYSQL_PORT", Integer.toString(mysqlPort));
    variables.put("BATON_MONITOR_PORT", Integer.toString(monitorPort));
    for (int node : NODES) {
      variables.put("BATON_NODE" + node, address(node));
      variables.put("BATON_RESUME_PORTS" + node, resumeRange(node));
    }
    return new Daemon(builder, installation.userHome.resolve("haproxy.log"));
  }

  private boolean findClients() throws IOException {
    for (int host = 10; host < 50 && clients.size() < NODES.size(); host++) {
      String client = "127.0.0." + host;
      clients.putIfAbsent(nodeThatServes(client), client);
    }
    return clients.size() == NODES.size();
  }

  /** Reads the node's number from the connection id in MySQL's greeting. */
  int nodeThatServes(String client) throws IOException {
    try (Socket socket = socket(client, BALANCER, mysqlPort)) {
      var greeting = new DataInputStream(socket.getInputStream());
      greeting.skipNBytes(5);
      byte version;
      do {
        version = greeting.readByte();
      } while (version != 0);
      greeting.skipNBytes(3);
      return greeting.readByte() ^ 0x40;
    }
  }

  static Socket socket(String from, String to, int port) throws IOException {
    var socket = new Socket(InetAddress.getByName(to), port, InetAddress.getByName(from), 0);
    socket.setSoTimeout((int) Baton.PATIENCE.toMillis());
    return socket;
  }

  static String address(int node) {
    return "127.0.0." + (node + 1);
  }

  /** An address whose PostgreSQL and MySQL clients go to this node while it is ready. */
  String clientOf(int node) {
    return clients.get(node);
  }

  List<Integer> resumePorts(int node) {
    return List.of(firstResumePorts.get(node), firstResumePorts.get(node) + 1);
  }

  private String resumeRange(int node) {
    return resumePorts(node).get(0) + "-" + resumePorts(node).get(1);
  }

  Daemon node(int node) {
    return nodes.get(node);
  }

  Daemon balancer() {
    return haproxy;
  }

  String shell(int node, String command) {
    return Programs.run(
            installation.program(
                "baton", "shell", "-localstatedir", "node" + node, "-command", command))
        .output();
  }

  @Override
  public void close() {
    haproxy.close();
    nodes.values().forEach(Daemon::close);
    installation.close();
  }
}
