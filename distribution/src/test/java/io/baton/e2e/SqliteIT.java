package io.baton.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.client.BindValue;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteIT {
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    baton
        .sqlite("file", "connections='1' socket='" + baton.file("relay.sock") + "'")
        .sqlite("utf16", "connections='1'")
        .instance("memory", "sqlite", "db=:memory:", "connections='1'")
        .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "memory"})
  void dataStaysButPragmasAttachmentsAndRowidsDoNot(String instance) throws Exception {
    try (RelayConnection first = baton.connect(instance)) {
      Sql.run(
          first,
          "create table kept (i)",
          "insert into kept values (5)",
          "attach ':memory:' as extra",
          "pragma query_only=1");
      assertThat(Sql.value(first, "select last insert rowid")).isEqualTo("1");
    }
    try (RelayConnection next = baton.connect(instance)) {
      assertThat(next.lastInsertId()).isZero();
      Sql.run(next, "insert into kept values (6)");
      assertThat(Sql.value(next, "select sum(i) from kept")).isEqualTo("11");
      assertThat(Sql.value(next, "select count(*) from pragma_database_list where name = 'extra'"))
          .isEqualTo("0");
    }
  }

  @Test
  void textThatIsNotUtf8ComesBackUnchanged() throws Exception {
    byte[] latin1 = "café".getBytes(ISO_8859_1);
    try (RelayConnection connection = baton.connect("file");
        RelayCursor cursor = connection.cursor()) {
      assertThat(
              cursor.prepare("select ?").bind("1", BindValue.encodedText(latin1)).execute().next())
          .isTrue();
      assertThat(cursor.getBytes(0)).isEqualTo(latin1);
    }
    try (var raw = new RawClient(baton.port("file"))) {
      String query = RawClient.query("select 'caf?'").replace("6361663f", "636166e9");
      assertThat(raw.send(RawClient.HELLO + RawClient.AUTH + query + "0006").rest())
          .endsWith("00000004636166e90008");
    }
  }

  @Test
  void utf16DatabaseIsServedAsUtf8() throws Exception {
    try (RelayConnection connection = baton.connect("utf16")) {
      Sql.run(
          connection,
          "pragma encoding='UTF-16'",
          "create table t as select 'ü' a, 1.5 b, x'4142' c");
      assertThat(Sql.value(connection, "select *, (select * from pragma_encoding) from t"))
          .isEqualTo("ü|1.5|AB|UTF-16le");
    }
  }

  @Test
  void errorThatRollsBackEndsTheTransaction() throws Exception {
    try (RelayConnection connection = baton.connect("file")) {
      Sql.run(connection, "create table u (i unique)", "begin", "insert into u values (1)");
      assertThat(Sql.failure(connection, "insert or rollback into u values (1)"))
          .hasMessage("UNIQUE constraint failed: u.i");
      assertThat(connection.inTransaction()).isFalse();
    }
  }

  @Test
  void selectedFileLastsForOneSession() throws Exception {
    Files.createFile(baton.file("second.db"));
    try (RelayConnection connection = baton.connect("file")) {
      assertThatThrownBy(() -> connection.selectDatabase("absent.db"))
          .hasMessageContaining("absent.db");
      connection.selectDatabase("second.db");
      assertThat(Sql.value(connection, "select file from pragma_database_list"))
          .endsWith("second.db");
    }
    assertThat(baton.value("file", "select file from pragma_database_list")).endsWith("file.db");
  }

  @Test
  void unixSocketSessionIsSuspendedAndResumedWithItsResult() throws Exception {
    var builder =
        RelayConnection.builder()
            .socket(baton.file("relay.sock"))
            .user(Baton.USER)
            .password(Baton.PASSWORD);
    try (RelayConnection first = builder.build();
        RelayConnection second = builder.build()) {
      RelayCursor cursor =
          first.cursor().setResultBufferSize(2).execute("values (1), (2), (3), (4), (5)");
      int id = cursor.suspendResultSet();
      second.resumeSession(first.suspendSession());
      assertThat(Sql.rows(second.cursor().resumeResultSet(id))).containsExactly("3", "4", "5");
    }
  }
}
