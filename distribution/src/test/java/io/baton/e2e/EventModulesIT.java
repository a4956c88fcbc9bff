package io.baton.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.core.filter.FilterFactory;
import io.baton.e2e.plugins.WordFilter;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Jars;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stock loggers and notifications, in the packaged product. */
class EventModulesIT {
  private static final String AWKWARD = "select '\"a\" @event@\n<1>1 b' from absent";
  private static final String AWKWARD_JSON =
      "\"query\":\"select '\\\"a\\\" @event@\\n<1>1 b' from absent\"";
  private static final String MANUAL_NOTIFICATIONS =
      """
      <notifications>
        <notification module="events">
          <events>
            <event event="db_error"/>
            <event event="db_warning"/>
            <event event="filter_violation"/>
          </events>
          <recipients><recipient address="dev@example.test"/></recipients>
        </notification>
        <notification module="events">
          <events><event event="integrity_violation"/></events>
          <recipients><recipient address="dba@example.test"/></recipients>
        </notification>
      </notifications>
      """;

  private static final List<String> posts = new CopyOnWriteArrayList<>();
  private static Baton baton;
  private static Process server;
  private static GreenMail mail;
  private static HttpServer web;
  private static DatagramSocket syslog;

  @BeforeAll
  static void start() throws Exception {
    startReceivers();
    baton = new Baton().sqlite("store", "");
    baton
        .sqlite(
            "manual",
            "",
            "<loggers><logger module='debug' listener='yes' connection='yes'/></loggers>",
            MANUAL_NOTIFICATIONS)
        .sqlite("bare", "", "<loggers><logger module='debug'/></loggers>")
        .sqlite(
            "files",
            "",
            """
            <loggers>
              <logger module='slowqueries'/>
              <logger module='slowqueries' format='plain' path='plain.log'/>
              <logger module='slowqueries' sec='1000' path='never.log'/>
              <logger module='sql'/>
              <logger module='json' events='query'/>
              <logger module='syslog' host='127.0.0.1' port='%d' facility='local1' level='error'/>
            </loggers>
            <filters><filter module='word' pattern='secret'/></filters>
            """
                .formatted(syslog.getLocalPort()))
        .sqlite(
            "watched",
            "",
            """
            <loggers>
              <logger module='stalecursors' host='127.0.0.1' port='%d' user='%s' password='%s'/>
            </loggers>
            """
                .formatted(baton.port("store"), Baton.USER, Baton.PASSWORD))
        .sqlite(
            "told",
            "",
            """
            <notifications>
              <transport id='smtp' url='smtp://127.0.0.1:%d'/>
              <transport id='screen' url='debug'/>
              <notification module='events' stormwindow='0.2'>
                <events><event event='db_error' subject='@user@ @clientaddr@ @query@'/></events>
                <recipients>
                  <recipient address='ops@example.test' transportid='smtp'/>
                  <recipient address='-' transportid='screen'/>
                </recipients>
              </notification>
              <notification module='webhook' url='http://127.0.0.1:%d/hook' retrydelay='0.01'
                  stormwindow='0.2'>
                <header name='X-Token' value='t0ken'/>
                <events><event event='db_error'/></events>
              </notification>
            </notifications>
            """
                .formatted(mail.getSmtp().getPort(), web.getAddress().getPort()));
    Files.write(
        baton.plugin("word.jar"), Jars.plugin(WordFilter.class, FilterFactory.class, "word", 1));
    serveWithOwnMailProgram();
  }

  private static void startReceivers() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    syslog = new DatagramSocket(0, loopback);
    syslog.setSoTimeout(10_000);
    var smtp = new ServerSetup(0, "127.0.0.1", "smtp");
    smtp.setServerStartupTimeout(Baton.PATIENCE.toMillis());
    mail = new GreenMail(smtp);
    mail.start();
    web = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    web.createContext(
        "/hook",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          posts.add(exchange.getRequestHeaders().getFirst("X-Token") + " " + body);
          exchange.sendResponseHeaders(posts.size() == 1 ? 503 : 204, -1);
          exchange.close();
        });
    web.start();
  }

  private static void serveWithOwnMailProgram() throws IOException {
    Path bin = Files.createDirectory(baton.file("bin"));
    Files.writeString(bin.resolve("mail"), "#!/bin/sh\n{ echo \"$1|$2|$3\"; cat; } >> mailbox\n");
    Files.setPosixFilePermissions(
        bin.resolve("mail"), PosixFilePermissions.fromString("rwx------"));
    var command = new ArrayList<>(baton.command("serve"));
    command.addAll(List.of("-localstatedir", baton.file("var").toString()));
    var builder = new ProcessBuilder(command).directory(baton.file("").toFile());
    builder.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    server = builder.redirectErrorStream(true).redirectOutput(baton.file("log").toFile()).start();
    await()
        .atMost(Baton.PATIENCE)
        .untilAsserted(() -> assertThat(baton.log()).contains("Instance 'told'"));
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
    baton.close();
    web.stop(0);
    mail.stop();
    syslog.close();
  }

  private static Path log(String name) {
    return baton.file("var/log/sqlrelay/" + name.replace("PID", Long.toString(server.pid())));
  }

  private static void eventually(ThrowingRunnable check) {
    await().atMost(Duration.ofSeconds(15)).ignoreExceptions().untilAsserted(check);
  }

  @ParameterizedTest
  @ValueSource(strings = {"manual", "bare"})
  void debugLogsEveryEventOnALineOfItsOwn(String instance) throws Exception {
    baton.value(instance, "select\n1");
    Path connection = log("debug/sqlr-connection.PID");
    String of = " instance=" + instance;
    eventually(
        () -> {
          assertThat(connection)
              .content()
              .contains("DB_LOGIN" + of, "QUERY_RECEIVED" + of, "CURSOR_CLOSE" + of)
              .containsPattern("QUERY_EXECUTED" + of + ".* query=select\\\\n1\n");
          assertThat(log("debug/sqlr-listener.PID"))
              .content()
              .contains("CLIENT_CONNECTED" + of, "CLIENT_DISCONNECTED" + of);
        });
    String form = "\\d\\d/\\d\\d/\\d{4} \\d\\d:\\d\\d:\\d\\d \\S+ sqlr-connection \\[%d\\] : .+";
    assertThat(Files.readAllLines(connection))
        .allMatch(line -> line.matches(form.formatted(server.pid())));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(connection)))
        .isEqualTo("rw-------");
  }

  @Test
  void exampleOfSqlRelaysManualMailsThroughTheProgramOnThePath() throws Exception {
    try (RelayConnection connection = baton.connect("manual")) {
      Sql.failure(connection, AWKWARD);
    }
    eventually(
        () ->
            assertThat(baton.file("mailbox"))
                .content()
                .startsWith("-s|SQL Relay Notification: DB_ERROR|dev@example.test\n")
                .contains("no such table", "Instance       : manual\n", ": " + server.pid() + "\n")
                .endsWith("User           : test\nQuery          : \n" + AWKWARD + "\n"));
  }

  @Test
  void eachLoggerWritesItsOwnFormat() throws Exception {
    try (RelayConnection connection = baton.connect("files")) {
      Sql.run(connection, "begin", "select 1 -- note");
      connection.rollback();
      Sql.failure(connection, AWKWARD);
      Sql.failure(connection, "select\n'secret'");
    }
    eventually(
        () -> {
          assertThat(log("sqlr-connection-files-sqllog.PID"))
              .content()
              .startsWith("begin;\nselect 1 -- note\n;\nrollback;\n" + AWKWARD + ";\n-- ERROR: ")
              .contains("\n-- REFUSED: select\n-- 'secret'\n-- ERROR: ");
          assertThat(log("sqlr-connection-files-querylog.PID"))
              .content()
              .containsPattern(
                  "\\w{3} \\d{4} \\w{3}  \\d+  [\\d:]{8} :\nbegin\nexecution time: \\d+\\.\\d{6}\n");
          assertThat(log("plain.log")).content().containsPattern("query:\nbegin\ntime: [\\d.]+\n");
          assertThat(log("never.log")).isEmptyFile();
          assertThat(Files.readAllLines(log("files.jsonl")))
              .hasSize(4)
              .anyMatch(line -> line.endsWith(AWKWARD_JSON + "}"));
        });
    assertThat(datagram())
        .matches("<139>1 \\S+Z \\S+ baton " + server.pid() + " DB_ERROR - \\{.*")
        .endsWith(AWKWARD_JSON + "}");
    assertThat(datagram()).contains("secret");
    try (RelayConnection connection = baton.connect("files")) {
      Sql.failure(connection, "select '" + "\u00e9".repeat(20_000));
    }
    assertThat(datagram()).endsWith("\"truncated\":true}");
  }

  private static String datagram() throws IOException {
    var packet = new DatagramPacket(new byte[8096], 8096);
    syslog.receive(packet);
    return new String(packet.getData(), 0, packet.getLength(), UTF_8);
  }

  @Test
  void staleCursorsHasARowWhileACursorIsOpen() throws Exception {
    String rows = "select count(*), instance, connection_pid, most_recent_query from stalecursors";
    try (RelayConnection connection = baton.connect("watched");
        RelayCursor cursor = connection.cursor()) {
      for (String sql : List.of("select 'first'", "select 'second'")) {
        cursor.execute(sql);
        eventually(
            () ->
                assertThat(baton.value("store", rows))
                    .isEqualTo("1|watched|" + server.pid() + "|" + sql));
      }
    }
    eventually(() -> assertThat(baton.value("store", rows)).startsWith("0|"));
  }

  @Test
  void stormReachesSmtpTheScreenAndAWebhookThatFailsOnce() throws Exception {
    try (RelayConnection connection = baton.connect("told")) {
      for (int i = 0; i < 50; i++) {
        Sql.failure(connection, AWKWARD);
      }
    }
    eventually(
        () -> {
          assertThat(posts.stream().skip(1).mapToInt(EventModulesIT::count).sum()).isEqualTo(50);
          assertThat(mail.getReceivedMessages()[1].getSubject()).containsPattern("\\(\\d+ more");
          assertThat(baton.log()).contains("=".repeat(78) + "\nSQL Relay Notification\n");
        });
    assertThat(posts).hasSizeLessThan(50);
    assertThat(posts.get(1)).isEqualTo(posts.get(0)).startsWith("t0ken {").contains(AWKWARD_JSON);
    assertThat(mail.getReceivedMessages()[0].getSubject())
        .isEqualTo("test 127.0.0.1 " + AWKWARD.replace('\n', ' '));
  }

  private static int count(String post) {
    return Integer.parseInt(post.replaceAll(".*\"count\":(\\d+).*", "$1"));
  }
}
