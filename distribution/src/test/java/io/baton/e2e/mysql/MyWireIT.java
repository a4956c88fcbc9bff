package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import io.baton.testservers.MyServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol's commands in both pool modes, and packets that break its rules. */
class MyWireIT {
  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void packetsOfSeveralFramesPassBothWays(String mode) throws Exception {
    try (MyClient client = MyPools.client(mode)) {
      // With its length, the first value fills one frame exactly.
      for (int length : List.of(0xFFFFFF - 4, 17_000_000)) {
        assertThat(client.run("select repeat('x', " + length + ")").length()).isEqualTo(length);
      }
      assertThat(client.run("select length('" + "y".repeat(17_000_000) + "')" + " as n"))
          .isEqualTo("17000000");
      int statement = client.prepare("select length(?)");
      assertThat(client.execute(statement, "ab")).isEqualTo("2");
      // The types that Baton adds take this execution from one frame to two.
      int length = 0xFFFFFF - 22;
      assertThat(client.execute(statement, "z".repeat(length))).isEqualTo("" + length);
    }
  }

  @Test
  void aResultLargerThanTheHeapWaitsForItsReader() throws Exception {
    try (MyClient slow = MyPools.client("two");
        MyClient other = MyPools.client("two")) {
      slow.send(
          MyClient.QUERY,
          "select repeat('x', 100000) as torrent from " + MyServer.numbers(1, 2500));
      MyPools.awaitRunning("torrent", 1);
      assertThat(other.run("select 1")).isEqualTo("1");
      long bytes = 0;
      for (int packet = 0; packet < 2500 + 4; packet++) {
        bytes += slow.read().limit();
      }
      assertThat(bytes).isGreaterThan(250_000_000);
      assertThat(slow.run("select 2")).isEqualTo("2");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-session", "one"})
  void cursorsAndLongDataAnswerAsTheDatabaseDoes(String instance) throws Exception {
    try (MyClient direct = MyPools.direct(0);
        MyClient relayed = MyPools.client(instance)) {
      assertThat(useCursorsAndLongData(relayed))
          .isEqualTo(useCursorsAndLongData(direct))
          .contains("1,2", "abcd-e");
    }
  }

  private static List<String> useCursorsAndLongData(MyClient client) throws IOException {
    String sql = "select seq from " + MyServer.numbers(1, 5) + " where seq > ?";
    int one = client.prepare(sql);
    int other = client.prepare(sql);
    int joins = client.prepare("select concat(?, '-', ?)");
    var answers =
        new ArrayList<>(List.of(client.openCursor(one, "0"), client.openCursor(other, "2")));
    answers.addAll(List.of(client.fetch(one, 2), client.fetch(other, 2), client.run("select 7")));
    answers.addAll(List.of(client.fetch(one, 9), client.details, client.fetch(one, 1)));
    answers.addAll(
        List.of(client.command(MyClient.RESET_STATEMENT, other), client.fetch(other, 1)));
    client.send(MyClient.LONG_DATA, joins, '\0', '\0', "dropped");
    answers.add(client.command(MyClient.RESET_STATEMENT, joins));
    client.send(MyClient.LONG_DATA, joins, '\0', '\0', "ab");
    client.send(MyClient.LONG_DATA, joins, '\0', '\0', "cd");
    answers.addAll(List.of(client.execute(joins, null, "e"), client.execute(joins, "f", "g")));
    client.send(MyClient.LONG_DATA, joins, '\7', '\0', "no such marker");
    answers.addAll(List.of(client.execute(joins, "h", "i"), client.execute(12_345_678)));
    answers.addAll(List.of("" + client.prepare("selec"), client.run(""), client.command(0x63)));
    answers.addAll(
        List.of(client.command(MyClient.INIT_DB, "nowhere"), client.command(MyClient.PING)));
    return answers;
  }

  @Test
  void selectingADatabaseKnowsTheInstancesIdAndCanBeIgnored() throws Exception {
    try (MyClient client = MyPools.client("one");
        MyClient fixed = MyPools.client("fixed")) {
      client.succeed("use elsewhere");
      assertThat(client.command(MyClient.INIT_DB, "one")).isEqualTo("ok 0");
      assertThat(fixed.command(MyClient.INIT_DB, "elsewhere")).isEqualTo("ok 0");
      assertThat(List.of(client.run("select database()"), fixed.run("select database()")))
          .containsOnly(MyPools.DATABASE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-session", "one"})
  void resetAndChangeOfUserStartANewSession(String instance) throws Exception {
    String state = "select database(), @a, @@time_zone, last_insert_id()";
    try (MyClient client = MyPools.client(instance)) {
      assertThat(client.command(MyClient.INIT_DB, "elsewhere")).isEqualTo("ok 0");
      int statement = client.prepare("select 1");
      client.succeed("set @a = 1, time_zone = '+01:00'", "do last_insert_id(5)", "begin");
      assertThat(client.command(MyClient.RESET_CONNECTION)).isEqualTo("ok 0");
      assertThat(client.run(state)).isEqualTo("elsewhere|null|SYSTEM|0");
      assertThat(client.isInTransaction()).isFalse();
      assertThat(client.execute(statement)).isEqualTo("error 1243");

      client.succeed("set @a = 1, time_zone = '+01:00'", "begin");
      assertThat(client.changeUser(Baton.USER, Baton.PASSWORD, "relayed")).isEqualTo("ok 0");
      assertThat(client.run(state)).isEqualTo("relayed|null|SYSTEM|0");
      assertThat(client.isInTransaction()).isFalse();
      assertThat(client.changeUser(Baton.USER, Baton.PASSWORD, "elsewhere")).isEqualTo("ok 0");
      assertThat(client.run("select database()")).isEqualTo("elsewhere");
      assertThat(client.changeUser("stranger-" + instance, "wrong", "")).isEqualTo("error 1045");
      assertThat(client.lastWords()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void killTakesOnlyTheGreetingsIds(String mode) throws Exception {
    try (MyClient victim = MyPools.client(mode);
        MyClient killer = MyPools.client(mode);
        MyClient direct = MyPools.direct(0)) {
      assertThat(victim.run("SELECT CONNECTION_ID()")).isEqualTo("" + victim.id);
      victim.send(
          MyClient.QUERY,
          "select 'doze', benchmark(1e11, md5(seq)) from " + MyServer.numbers(1, 2));
      MyPools.awaitRunning("doze", 1);
      killer.succeed("KILL QUERY " + victim.id + ";");
      assertThat(victim.reply()).endsWith("error 1317");
      assertThat(victim.run("select 1")).isEqualTo("1");

      assertThat(killer.run("kill " + direct.id)).isEqualTo("error 1094");
      assertThat(killer.command(0x0C, (int) direct.id)).isEqualTo("error 1094");
      assertThat(killer.execute(killer.prepare("kill " + direct.id))).isEqualTo("error 1094");
      for (String form :
          List.of(
              "kill 0 + %d",
              "do 1; kill %d", "execute immediate 'kill %d'", "/*!50000 kill */ (%d)")) {
        assertThat(killer.run(form.formatted(direct.id))).as(form).isEqualTo("error 1235");
      }
      assertThat(direct.run("select 'kill 1'")).isEqualTo(killer.run("select 'kill 1'"));

      killer.succeed("kill connection " + victim.id);
      assertThat(victim.lastWords()).contains("ended this session");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void aLocalFileNeedsBothTheListenerAndTheClient(String mode) throws Exception {
    MyPools.admin("drop table if exists loaded", "create table loaded (v int)");
    String load = "load data local infile 'numbers' into table loaded";
    try (MyClient allowed = MyPools.client(MyPools.port(mode), MyClient.LOCAL_FILES);
        MyClient unwilling = MyPools.client(mode);
        MyClient barred = MyPools.client(MyPools.port("one"), MyClient.LOCAL_FILES)) {
      assertThat(allowed.run(load)).isEqualTo("file numbers");
      allowed.write(MyClient.bytes("1\n".repeat(60_000)));
      allowed.write(MyClient.bytes("2\n"));
      allowed.write(new byte[0]);
      assertThat(allowed.rest()).isEqualTo("ok 60001");
      assertThat(List.of(unwilling.run(load), barred.run(load)))
          .containsOnly(MyServer.isMysql() ? "error 3948" : "error 4166");
    }
  }

  @Test
  void commandsThatAreSentAheadAreAnsweredInOrder() throws Exception {
    try (MyClient client = MyPools.client("one")) {
      for (int i = 0; i < 60; i++) {
        client.send(MyClient.QUERY, i % 3 == 0 ? "selec" : "select " + i);
      }
      for (int i = 0; i < 60; i++) {
        assertThat(client.reply()).isEqualTo(i % 3 == 0 ? "error 1064" : "" + i);
      }
    }
  }

  @Test
  void aValueBeyondTheLimitIsRefusedAndTheSessionGoesOn() throws Exception {
    try (MyClient client = MyPools.client("one")) {
      int statement = client.prepare("select length(?)");
      assertThat(client.execute(statement, "x".repeat(50_001))).isEqualTo("error 1105");
      assertThat(client.errorText).contains("maxlobbindvaluesize");
      for (int i = 0; i < 3; i++) {
        client.send(MyClient.LONG_DATA, statement, '\0', '\0', new byte[20_000]);
      }
      assertThat(client.execute(statement, (String) null)).isEqualTo("error 1105");
      assertThat(client.execute(statement, "x".repeat(50_000))).isEqualTo("50000");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, 474554202f20485454502f312e310d0a0d0a, is no login",
    "false, ffffff01, is no login",
    "false, 0500000100820000ff, middle of a value",
    "false, 06000001000000000000, MySQL 4.0",
    "true, 00000000, cannot be empty",
    "true, 0100000503, out of order",
    "true, ffffff0003, maxquerysize",
    "true, 0000010002, cannot be longer",
    "true, 020000001701, middle of a value",
    "true, 0300000011" + "6100, middle of a value"
  })
  void aBrokenPacketGetsAnErrorAndAClose(boolean logsIn, String hex, String words)
      throws Exception {
    try (MyClient client = logsIn ? MyPools.client("one") : new MyClient(MyPools.port("one"));
        MyClient next = MyPools.client("one")) {
      client.socket.getOutputStream().write(HexFormat.of().parseHex(hex));
      assertThat(client.lastWords()).contains(words);
      assertThat(next.run("select 1")).isEqualTo("1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "one-spi"})
  void aValuePastTheLimitIsRefusedByItsAnnouncedSize(String instance) throws Exception {
    try (MyClient client = new MyClient(MyPools.baton().port(instance))) {
      client.logIn(Baton.USER, Baton.PASSWORD, "", 0);
      int statement = client.prepare("select length(?) + length(?)");
      byte[] types = MyClient.bytes('\0', '\1', (char) 0xFE, '\0', (char) 0xFE, '\0');
      byte[] head =
          MyClient.bytes((char) 0x17, statement, '\0', 1, types, '\1', "a", (char) 0xFE, 60_000, 0);
      client.socket.getOutputStream().write(MyClient.bytes(head.length + 60_000, head));

      assertThat(client.reply()).startsWith("error");
      assertThat(client.errorText).contains("maxlobbindvaluesize");

      client.socket.getOutputStream().write(new byte[60_000]);
      assertThat(client.command(0x17, statement, '\0', 1, "\0\0\1a\2bc"))
          .as("the types hold")
          .doesNotContain("error");
      // Several frames, which together pass the server's memory for requests.
      assertThat(client.execute(statement, "a", "b".repeat(50_000_000))).startsWith("error");
      assertThat(client.errorText).contains("maxlobbindvaluesize");
      client.send(MyClient.LONG_DATA, statement, "\1\0", new byte[50_000_000]);
      assertThat(client.execute(statement, "a", null)).startsWith("error");
      assertThat(client.errorText).contains("maxlobbindvaluesize");
      assertThat(client.execute(statement, "a", "bc")).isEqualTo("3");
    }
  }
}
