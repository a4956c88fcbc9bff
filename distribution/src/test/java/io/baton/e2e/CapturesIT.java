package io.baton.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays what SQL Relay's own client sent, and compares our replies with its server's. */
class CapturesIT {
  private record Exchange(boolean newSocket, StringBuilder request, StringBuilder reply) {}

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    baton.instance(
        "i",
        "sqlite",
        "db=test.db;user=dbuser",
        "maxcursors='2' maxstringbindvaluesize='32768' connections='1'");
    try (RelayConnection connection = baton.serve().connect("i")) {
      Sql.run(
          connection,
          "create table t (id integer not null primary key, name varchar(20), price real)",
          "insert into t values (1, 'one', 1.5), (2, 'two', 2.0)",
          "create table n (i integer)",
          "insert into n values (0), (1), (2), (3), (4), (5), (6), (7)",
          "create table b (v blob)",
          "create table w (id integer primary key, v text)");
    }
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "login-bad",
        "select",
        "nulls-blobs",
        "dml",
        "binds-input",
        "binds-output",
        "reexecute",
        "fetch-chunked"
      })
  void repliesAreTheSame(String capture) throws IOException {
    assertThat(differences(capture)).isEmpty();
  }

  @Test
  void loginDiffersOnlyInSqlitesVersion() throws IOException {
    assertThat(differences("login-ok"))
        .singleElement()
        .asString()
        .matches("3\\.40\\.1 -> 3\\.[0-9.]+");
  }

  @Test
  void fetchErrorHasItsNumber() throws IOException {
    assertThat(differences("error")).containsExactly("0 -> 1");
  }

  @Test
  void refusedIsolationLevelHasANumber() throws IOException {
    assertThat(differences("transactions")).containsExactly("0 -> 910002");
  }

  @Test
  void releasedCursorIdIsNotReusedAtOnce() throws IOException {
    assertThat(differences("two-cursors")).containsExactly("0 -> 2");
  }

  @Test
  void suspendedSessionWaitsOnTheTransportThatItCameBy() throws IOException {
    assertThat(String.join(", ", differences("suspend-resume")))
        .matches("var/run/\\S+ -> , 0 -> \\d{4,5}");
  }

  @Test
  void listsDifferOnlyInHowTheirColumnsAreDescribed() throws IOException {
    assertThat(differences("table-list"))
        .isNotEmpty()
        .allMatch(line -> line.matches("column (\\S+) .* -> column \\1 .*"));
  }

  @Test
  void featuresAreAsManyAndAgreeOnTheLimits() throws IOException {
    // A reply of another length would be one difference that lists it all.
    assertThat(differences("features"))
        .hasSizeBetween(2, 70)
        .contains("65536 -> 16777216")
        .noneMatch(line -> line.startsWith("READ_UNCOMMITTED,SERIALIZABLE"));
  }

  private static List<String> differences(String capture) throws IOException {
    var theirs = new ReplyDecoder();
    var ours = new ReplyDecoder();
    var differences = new ArrayList<String>();
    int port = baton.port("i");
    RawClient client = new RawClient(port);
    for (Exchange exchange : read(capture)) {
      if (exchange.newSocket) {
        client.close();
        client = new RawClient(port);
      }
      byte[] request = HexFormat.of().parseHex(exchange.request);
      var recorded = new ByteArrayInputStream(HexFormat.of().parseHex(exchange.reply));
      List<Object> expected = theirs.decode(request, new DataInputStream(recorded));
      assertThat(recorded.available()).as("bytes that the decoder missed").isZero();
      List<Object> actual = ours.decode(request, client.send(exchange.request.toString()).in);
      compare(expected, actual, differences);
      if (exchange.request.toString().equals("0006")) {
        assertThat(client.rest()).isEmpty();
      } else if (exchange.request.toString().equals("000300000005")) {
        port = (Integer) actual.get(2);
      }
    }
    client.close();
    return differences;
  }

  private static void compare(
      List<Object> expected, List<Object> actual, List<String> differences) {
    if (expected.size() != actual.size()) {
      differences.add(expected + " -> " + actual);
      return;
    }
    for (int i = 0; i < expected.size(); i++) {
      if (!expected.get(i).equals(actual.get(i))) {
        differences.add(expected.get(i) + " -> " + actual.get(i));
      }
    }
  }

  private static List<Exchange> read(String capture) throws IOException {
    var exchanges = new ArrayList<Exchange>();
    Exchange current = null;
    boolean newSocket = false;
    try (InputStream file = CapturesIT.class.getResourceAsStream("/captures/" + capture + ".txt")) {
      for (String line : new String(file.readAllBytes(), UTF_8).lines().toList()) {
        newSocket |= line.startsWith("# connection") && current != null;
        if (line.startsWith("C ")) {
          if (current == null || newSocket || !current.reply.isEmpty()) {
            current = new Exchange(newSocket, new StringBuilder(), new StringBuilder());
            exchanges.add(current);
            newSocket = false;
          }
          current.request.append(line.substring(2));
        } else if (line.startsWith("S ")) {
          current.reply.append(line.substring(2));
        }
      }
    }
    return exchanges;
  }
}
