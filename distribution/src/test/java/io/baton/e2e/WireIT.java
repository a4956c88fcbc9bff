package io.baton.e2e;

import static io.baton.e2e.rig.RawClient.AUTH;
import static io.baton.e2e.rig.RawClient.HELLO;
import static io.baton.e2e.rig.RawClient.WINDOW;
import static io.baton.e2e.rig.RawClient.str32;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.client.BindValue;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.SuspendedSession;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.ConnectException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Old, broken, stalled and unwelcome clients. */
class WireIT {
  private static final String NEW_QUERY = "0000 0000" + "00".repeat(8);

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton =
        new Baton()
            .sqlite("i", "connections='1' sessiontimeout='1'")
            .sqlite(
                "untouched",
                "connections='1' logintimeout='1' requesttimeout='1' maxquerysize='100' maxbindcount='2'")
            .sqlite("idle", "connections='1' idleclienttimeout='1'")
            .sqlite("picky", "deniedips='.*' allowedips='^127\\.0\\.0\\.1$'")
            .sqlite("full", "connections='1' maxlisteners='1' listenertimeout='1'")
            .serve("-Xmx128m");
  }

  @AfterAll
  static void stop() {
    try (Baton running = baton) {
      String pool =
          running
              .shell("pools")
              .lines()
              .filter(line -> line.startsWith("untouched"))
              .findFirst()
              .orElseThrow();
      assertThat(pool.strip())
          .as("how often bad clients were lent a connection")
          .matches(".* 0 +-");
    }
  }

  private static RawClient client(String instance) throws IOException {
    return new RawClient(baton.port(instance));
  }

  @Test
  void version1ClientGetsItsOwnLayout() throws IOException {
    try (RawClient old = client("i")) {
      old.send(
          "5352 0001"
              + AUTH
              + NEW_QUERY
              + str32("select 7 as a")
              + "0000 0000 0001"
              + WINDOW
              + "0006");
      String header = "0001 0000 0000 0000 0001 0000000000000000 0001 00000001 0000";
      String columnWithoutTable = "0001 61 0038" + "00".repeat(12) + "0001" + "00".repeat(14);
      assertThat(old.rest())
          .isEqualTo((header + columnWithoutTable + "0008 0001 00000001 37 0003").replace(" ", ""));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"5352 0002", "5353 0002"})
  void version2ClientsAreServed(String hello) throws IOException {
    try (RawClient old = client("i")) {
      assertThat(old.send(hello + AUTH + RawClient.query("select 7") + "0006").rest())
          .endsWith("00080008" + "00010000000137" + "0008");
    }
  }

  static Stream<List<String>> badRequests() {
    String select = HELLO + AUTH + NEW_QUERY + str32("select 1");
    return Stream.of(
        List.of("5353 0009", "2/900037"),
        List.of(HELLO + RawClient.query("select 1"), "2/900035"),
        List.of(HELLO + "000b ffffffff", "2/900012"),
        List.of(HELLO.repeat(3000), "2/900035"),
        List.of(HexFormat.of().formatHex("GET / HTTP/1.1\r\n".getBytes(UTF_8)), "2/910003"),
        List.of(HELLO + AUTH + "0000 0000 ffffffffffffffff", "2/900001"),
        List.of(HELLO + AUTH + NEW_QUERY + "00000065", "2/900002"),
        List.of(select + "0003", "2/900003"),
        List.of(select + "0001 ffff", "2/900004"),
        List.of(select + "0001 0001 61 0004 7fffffff", "2/900006"),
        List.of(select + "0001 0001 61 0063", "2/910003"),
        // These two stall in the middle of a request.
        List.of(select, "2/910003"),
        List.of(select + "00", "2/910003"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("badRequests")
  void badRequestGetsAnErrorAndAClose(List<String> requestAndError) throws IOException {
    try (RawClient bad = client("untouched")) {
      assertThat(bad.send(requestAndError.get(0)).error()).isEqualTo(requestAndError.get(1));
      assertThat(bad.rest()).isIn("", "0000");
    }
  }

  @Test
  void clientThatNeverLogsInIsClosed() throws IOException {
    try (RawClient silent = client("untouched")) {
      assertThat(silent.send(HELLO + "0007").rest()).isEqualTo("0001");
    }
  }

  @Test
  void requestLargerThanTheHeapAllowsIsRefusedAndOthersGoOn() throws Exception {
    try (RelayConnection connection = baton.connect("i");
        RelayCursor cursor = connection.cursor()) {
      cursor.prepare("select length(:b)").bind("b", BindValue.blob(new byte[60 << 20]));
      assertThatThrownBy(cursor::execute).hasMessageContaining("-Xmx");
      cursor.bind("b", BindValue.blob(new byte[10 << 20]));
      assertThat(Sql.rows(cursor.execute())).containsExactly("" + (10 << 20));
    }
  }

  @Test
  void idleClientLosesItsConnectionAndItsTransaction() throws Exception {
    baton.value("idle", "create table t (i)");
    try (RawClient idler = client("idle")) {
      idler.send(HELLO + AUTH + "0018" + RawClient.query("insert into t values (1)")).rest();
    }
    assertThat(baton.value("idle", "select count(*) from t")).isEqualTo("0");
  }

  @Test
  void deniedAddressIsClosedAtOnce() throws Exception {
    try (var stranger = new RawClient(baton.port("picky"), "127.0.0.2")) {
      assertThat(stranger.rest()).isEmpty();
    }
    assertThat(baton.value("picky", "select 1")).isEqualTo("1");
  }

  @Test
  void queueRefusesOneClientTooManyAndTimesTheOtherOut() throws Exception {
    try (RelayConnection holder = baton.connect("full");
        RawClient first = client("full");
        RawClient second = client("full")) {
      holder.ping();
      first.send(HELLO + AUTH + "0007");
      second.send(HELLO + AUTH + "0007");
      assertThat(List.of(first.error(), second.error()))
          .containsExactlyInAnyOrder("2/900010", "2/900013");
    }
  }

  @Test
  void cursorIdsThatWereNeverGivenAreRefusedInTheFormThatTheClientExpects() throws IOException {
    try (RawClient client = client("i")) {
      assertThat(client.send(HELLO + AUTH + "000d 0000 0000 0000 0000 0001" + WINDOW).error())
          .isEqualTo("0/900000");
      assertThat(client.send("0003 0005" + "0001 0005" + WINDOW).in.readShort())
          .isEqualTo((short) 9);
      assertThat(client.error()).isEqualTo("0/900000");
      assertThat(client.send("0004 0005" + WINDOW).error()).isEqualTo("0/900009");
      assertThat(client.send("0007 0006").rest()).isEqualTo("0005" + "0001");
    }
  }

  @Test
  void suspendedSessionServesOnceAndOnlyItsOwner() throws Exception {
    try (RelayConnection owner = baton.connect("idle")) {
      Sql.run(owner, "create temp table mine as select 5");
      SuspendedSession suspended = owner.suspendSession();
      try (var stranger = new RawClient(suspended.port(), "127.0.0.2")) {
        assertThat(stranger.rest()).isEmpty();
      }
      owner.resumeSession(suspended);
      assertThat(Sql.value(owner, "select * from mine")).isEqualTo("5");
      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> new RawClient(suspended.port()).close())
                      .isInstanceOf(ConnectException.class));
    }
  }

  @Test
  void sessionThatIsNotResumedIsRolledBack() throws Exception {
    try (RelayConnection connection = baton.connect("i")) {
      Sql.run(connection, "create table parked (i)", "begin", "insert into parked values (1)");
      connection.suspendSession();
    }
    assertThat(baton.value("i", "select count(*) from parked")).isEqualTo("0");
    assertThat(baton.log()).contains("rolled back (not resumed within sessiontimeout)");
  }
}
