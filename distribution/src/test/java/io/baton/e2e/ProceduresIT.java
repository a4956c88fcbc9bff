package io.baton.e2e;

import static io.baton.e2e.rig.RawClient.WINDOW;
import static io.baton.e2e.rig.RawClient.str32;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Outputs, further result sets and metadata lists, as they travel over the wire. */
class ProceduresIT {
  private static final String NONE = "0000";

  private static Baton baton;
  private final ReplyDecoder decoder = new ReplyDecoder();
  private RawClient client;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    baton.instance(
        "i",
        "postgresql",
        Postgres.shared().database("procedures"),
        "connections='1' translatebindvariables='yes'");
    try (RelayConnection connection = baton.serve("-Xmx64m").connect("i")) {
      Sql.run(
          connection,
          """
          create procedure several(a int, out doubled int, out stamp timestamp, out data bytea, inout label text)
          language sql as $$ select a * 2, timestamp '2001-02-03 04:05:06.7', '\\x00ff'::bytea, label || '!' $$
          """,
          """
          create function series(n int) returns refcursor language plpgsql
          as $$ declare c refcursor; begin open c for select generate_series(1, n); return c; end $$
          """,
          "create schema other",
          "create table other.\"my.t\" (id serial primary key, name varchar(7) unique)",
          "create view seen as select 1");
    }
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @BeforeEach
  void connect() throws IOException {
    client = new RawClient(baton.port("i")).send(RawClient.HELLO + RawClient.AUTH);
  }

  @AfterEach
  void disconnect() throws IOException {
    client.close();
  }

  private static String bind(String name, String typeAndPayload) {
    return str32(name).substring(4) + typeAndPayload;
  }

  private static String query(String sql, String inputs, String outputs, String inputOutputs) {
    return "0000 0000"
        + "00".repeat(8)
        + str32(sql)
        + inputs
        + outputs
        + inputOutputs
        + "0000"
        + WINDOW;
  }

  private List<Object> ask(String request) throws IOException {
    return decoder.decode(
        HexFormat.of().parseHex(request.replace(" ", "")), client.send(request).in);
  }

  private static String callSeveral(String paddedLabel) {
    return query(
        "call several(:a, :doubled, :stamp, :data, :label)",
        "0001" + bind("a", "0002 0000000000000015"),
        "0003" + bind("data", "0004 00000000") + bind("doubled", "0002") + bind("stamp", "0007"),
        "0001" + bind("label", "0001" + str32(paddedLabel)));
  }

  @Test
  void outputsComeBackInTheOrderAndTypeAskedFor() throws IOException {
    assertThat(ask(callSeveral("hi\0\0")))
        .containsSequence(
            "lob of 2",
            "'\0\u00ff'",
            "integer 42",
            "date 07d100020003000400050006000aae60false",
            "'hi!'");
  }

  @Test
  void outputThatWouldOverrunTheClientsBufferIsAnError() throws IOException {
    assertThat(ask(callSeveral("hi"))).containsExactly(0, 900016L, 0);
  }

  @Test
  void cursorBindIsFetchedInAutocommit() throws IOException {
    assertThat(ask(query("select series(2)", NONE, "0001" + bind("1", "0006"), NONE)))
        .contains("cursor 1");
    assertThat(ask("000e 0001 0001" + WINDOW)).endsWith("'1'", "'2'", "end");
    assertThat(ask("0038")).as("whether a transaction is open").containsExactly(1, false);
  }

  @Test
  void cursorsThatAQueryReturnsAreItsFurtherResultSets() throws IOException {
    ask("0018");
    ask(RawClient.query("select series(1) union all select series(2)"));
    for (String lastRow : List.of("'1'", "'2'")) {
      assertThat(ask("0026 0000")).containsExactly(1, true);
      // The reply to the window is a result, as that of a resume is.
      byte[] likeAResume = HexFormat.of().parseHex("00040000" + WINDOW);
      assertThat(decoder.decode(likeAResume, client.send(WINDOW).in)).endsWith(lastRow, "end");
    }
    assertThat(ask("0026 0000")).containsExactly(1, false);
  }

  @Test
  void listsHonourQualifiersKindsAndFormats() throws IOException {
    assertThat(ask("0027 0000 0001" + str32("") + "0002" + WINDOW)).endsWith("'seen'", "end");
    assertThat(ask("0027 0000 0003" + str32("other.my%") + "0001" + WINDOW))
        .endsWith("'other'", "'my.t'", "'TABLE'", "NULL", "end");
    assertThat(ask("0014 0000 0001" + str32("") + str32("other.\"my.t\"") + WINDOW))
        .containsSubsequence("'id'", "'integer'", "'NO'", "'PRI'", "'auto_increment'")
        .containsSequence("'name'", "'character varying'", "'7'", "NULL", "NULL", "'YES'", "'UNI'");
  }

  @Test
  void everyListIsAnsweredInEveryFormat() throws IOException {
    ask(RawClient.query("insert into other.\"my.t\" default values"));
    for (int command : List.of(18, 19, 20, 30, 31, 32, 33, 34, 35, 36, 39, 46, 50)) {
      String object =
          Map.of(20, "seen", 30, "several", 31, "*", 35, "other.\"my.t\"", 36, "other.\"my.t\"")
              .getOrDefault(command, "");
      String rest = object.isEmpty() ? (command == 39 ? "000f" : "") : str32(object);
      for (int format = 0; format <= 4; format++) {
        List<Object> reply =
            ask("%04x 0001 0000 %04x".formatted(command, format) + str32("") + rest + WINDOW);
        assertThat(reply)
            .as("command %d, format %d", command, format)
            .startsWith(1)
            .anyMatch(value -> value.toString().startsWith("'"));
      }
    }
  }

  @Test
  void valueLargerThanTheHeapIsStreamed() throws Exception {
    client.close();
    try (RelayConnection connection = baton.connect("i");
        RelayCursor cursor = connection.cursor()) {
      cursor.execute(
          "select i, decode(repeat('00ff', 20000000 * i), 'hex'), repeat('é', 1000000) from generate_series(2, 0, -1) i");
      for (int i = 2; i >= 0; i--) {
        assertThat(cursor.next()).isTrue();
        byte[] bytes = cursor.getBytes(1);
        assertThat(bytes.length).isEqualTo(40_000_000 * i);
        assertThat(IntStream.range(0, bytes.length).allMatch(at -> bytes[at] == -(at % 2)))
            .isTrue();
        assertThat(cursor.getString(2).equals("é".repeat(1_000_000))).isTrue();
      }
    }
  }
}
