package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.client.BindValue;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PostgresqlIT {
  private static Postgres postgres;
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    postgres = Postgres.shared();
    String string = postgres.database("dialect");
    postgres.database("second");
    postgres.admin("alter database second set datestyle = 'German'");
    postgres.admin("create role visitor role app");
    baton =
        new Baton()
            .instance("i", "postgresql", string, "connections='1'")
            .instance(
                "unix",
                "postgresql",
                string + ";host=" + postgres.dataDirectory(),
                "connections='1'")
            .instance(
                "tuned",
                "postgresql",
                string
                    + ";typemangling=lookup;tablemangling=yes;enablecolumnisnullable=yes;charset=latin1;querytimeout=1;dbtype=pg",
                "connections='1' isolationlevel='repeatable read'")
            .instance("wrong", "postgresql", string + ";password=not-this-one", "connections='1'")
            .instance("tls", "postgresql", string + ";sslmode=require", "connections='1'")
            .serve(
                "-Duser.timezone=America/Lima",
                "-Duser.language=tr",
                "-Dbaton.spool.maxbytes=5000000");
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @Test
  void nothingThatAClientLeavesReachesTheNext() throws Exception {
    String state =
        "select current_user, current_setting('search_path'), current_setting('datestyle'), current_setting('timezone'),"
            + " (select count(*) from pg_locks where locktype = 'advisory'), (select count(*) from pg_cursors where name <> ''),"
            + " (select count(*) from pg_prepared_statements), (select count(*) from pg_listening_channels()), pg_backend_pid()";
    String fresh = baton.value("i", state);
    assertThat(fresh).contains("Asia/Tokyo");
    try (var dying = new RawClient(baton.port("i"))) {
      dying.send(RawClient.HELLO + RawClient.AUTH);
      for (String sql :
          List.of(
              "create sequence s",
              "select nextval('s'), set_config('search_path', 'nowhere', false), pg_advisory_lock(7)",
              "set datestyle = 'SQL, DMY'",
              "set timezone = 'UTC'",
              "declare held cursor with hold for select 1",
              "prepare p as select 1",
              "listen news",
              "set role visitor")) {
        List<Object> reply =
            new ReplyDecoder()
                .decode(
                    HexFormat.of().parseHex(RawClient.query(sql).replace(" ", "")),
                    dying.send(RawClient.query(sql)).in);
        assertThat(reply.get(0)).as(sql).isEqualTo(1);
        dying.send("0002 0001 %04x".formatted((Integer) reply.get(1)));
      }
    }
    assertThat(baton.value("i", state)).isEqualTo(fresh);
    assertThatThrownBy(() -> baton.value("i", "select lastval() as id"))
        .hasMessageContaining("not yet defined");
  }

  @Test
  void bindsHaveNoTypeAndQuestionMarksAreOperators() throws Exception {
    try (RelayConnection connection = baton.connect("unix");
        RelayCursor cursor = connection.cursor()) {
      Sql.run(
          connection,
          "create temp table v (t timestamp, j jsonb, u uuid, b bytea, a int[], n numeric)");
      cursor
          .prepare(
              "insert into v values ($1, $2, $3, $4, $5, $6) returning t, j ? 'k', u, b, a[2], n")
          .bind("1", BindValue.timestamp(LocalDateTime.parse("2001-02-03T04:05:06.7")))
          .bind("2", BindValue.clob("{\"k\": 1}"))
          .bind("3", "0".repeat(32))
          .bind("4", BindValue.blob(new byte[] {0, '\\', 'x'}))
          .bind("5", BindValue.array("{1,2}"))
          .bind("6", 1e-9);
      assertThat(Sql.rows(cursor.execute()))
          .containsExactly(
              "2001-02-03 04:05:06.7|t|00000000-0000-0000-0000-000000000000|\0\\x|2|0.000000001");
      assertThatThrownBy(() -> cursor.bind("name", 1).execute())
          .hasMessageContaining("translatebindvariables");
    }
  }

  @Test
  void columnsAreDescribedAsTheConnectStringAsks() throws Exception {
    baton.value("i", "create type mood as enum ('ok')");
    baton.value(
        "i", "create table c (i int not null, v varchar(7), n numeric(9,2), a text[], m mood)");
    assertThat(describe("i"))
        .containsExactly(
            "INT4 4 0 true",
            "VARCHAR 7 0 true",
            "NUMERIC 9 2 true",
            "TEXT_ARRAY 0 0 true",
            "UNKNOWN 4 0 true");
    assertThat(describe("tuned"))
        .containsExactly(
            "int4 4 0 false",
            "varchar 7 0 true",
            "numeric 9 2 true",
            "_text 0 0 true",
            "mood 4 0 true");
  }

  private static List<String> describe(String instance) throws RelayException {
    try (RelayConnection connection = baton.connect(instance)) {
      var columns = connection.cursor().execute("select * from c").columns();
      assertThat(columns.get(0).table()).matches(instance.equals("i") ? "\\d+" : "c");
      return columns.stream()
          .map(c -> c.type() + " " + c.length() + " " + c.scale() + " " + c.isNullable())
          .toList();
    }
  }

  @Test
  void connectKeysAndIsolationLevelOutlastTheReset() throws Exception {
    for (int session = 0; session < 2; session++) {
      try (RelayConnection connection = baton.connect("tuned");
          RelayCursor cursor = connection.cursor()) {
        assertThat(connection.identify() + " " + connection.isolationLevel())
            .isEqualTo("pg repeatable read");
        assertThat(cursor.execute("select chr(233), current_setting('statement_timeout')").next())
            .isTrue();
        assertThat(cursor.getBytes(0)).containsExactly(233);
        assertThat(cursor.getString(1)).isEqualTo("1s");
      }
    }
  }

  @Test
  void selectedDatabaseHasItsOwnDefaultsAndLastsForOneSession() throws Exception {
    try (RelayConnection connection = baton.connect("i")) {
      assertThatThrownBy(() -> connection.selectDatabase("absent"))
          .hasMessageContaining("does not exist");
      connection.selectDatabase("second");
      assertThat(Sql.value(connection, "select date '2001-02-03'")).isEqualTo("03.02.2001");
    }
    assertThat(baton.value("i", "select current_database()")).isEqualTo("dialect");
  }

  @Test
  void reExecutionFollowsASchemaChangeAndDeallocation() throws Exception {
    try (RelayConnection connection = baton.connect("i");
        RelayCursor cursor = connection.cursor()) {
      Sql.run(connection, "create table shape as select 1 a");
      cursor.prepare("select * from shape").execute().execute().execute();
      Sql.run(connection, "alter table shape add b int default 2");
      assertThat(Sql.rows(cursor.execute())).containsExactly("1|2");
      Sql.run(connection, "begin", "deallocate all");
      assertThat(Sql.rows(cursor.execute())).containsExactly("1|2");
    }
  }

  @Test
  void commitOfAFailedTransactionDoesNotClaimSuccess() throws Exception {
    try (RelayConnection connection = baton.connect("i")) {
      connection.begin();
      assertThat(Sql.failure(connection, "select 1/0")).hasMessage("ERROR:  division by zero");
      connection.ping();
      assertThatThrownBy(connection::commit).hasMessageContaining("Nothing was committed");
      assertThat(connection.inTransaction()).isFalse();
    }
  }

  @Test
  void errorLateInALargeResultIsNotPassedOffAsItsEnd() throws Exception {
    try (RelayConnection connection = baton.connect("i")) {
      assertThat(
              Sql.failure(connection, "select 1 / (100000 - i) from generate_series(1, 100000) i"))
          .hasMessageContaining("division by zero");
      assertThat(connection.cursor().execute("select generate_series(1, 8)").totalRows())
          .hasValue(8);
    }
  }

  @Test
  void endlessResultThatIsAbandonedFreesTheConnection() throws Exception {
    try (RelayConnection connection = baton.connect("i");
        RelayCursor cursor = connection.cursor().setResultBufferSize(1)) {
      cursor.execute("select generate_series(1, 1e15::bigint)");
      assertThat(Sql.rows(cursor.execute("select 2"))).containsExactly("2");
    }
  }

  @Test
  void copyIsRefusedAndTheSessionGoesOn() throws Exception {
    try (RelayConnection connection = baton.connect("i")) {
      Sql.run(connection, "create temp table k (i int)");
      assertThat(Sql.failure(connection, "copy k from stdin")).hasMessageContaining("COPY");
      assertThat(Sql.failure(connection, "copy (select 1) to stdout")).hasMessageContaining("COPY");
      assertThat(Sql.value(connection, "select count(*) from k")).isEqualTo("0");
    }
  }

  @Test
  void failedLoginsNameTheirCauseButNoPassword() throws Exception {
    assertThatThrownBy(() -> baton.value("wrong", "select 1"))
        .hasMessageContaining("password authentication failed");
    assertThatThrownBy(() -> baton.value("tls", "select 1"))
        .hasMessageContaining("does not offer TLS");
    assertThat(baton.log()).doesNotContain("not-this-one", Postgres.PASSWORD);
  }

  @Test
  void frequentQueryIsSharedOnlyIfItCannotTouchTheSession() throws Exception {
    baton.value("i", "create table plain as select 1 a");
    baton.value(
        "i",
        "create view sly as select set_config('work_mem', (pg_size_bytes(current_setting('work_mem')) / 1024 + 1)::text, false)");
    String first = baton.value("i", "select * from sly");
    for (int session = 0; session < 10; session++) {
      assertThat(baton.value("i", "select * from sly")).isEqualTo(first);
    }

    await()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              for (int session = 0; session < 5; session++) {
                baton.value("i", "select * from plain");
              }
              return baton.value("i", "select count(*) from pg_prepared_statements").equals("1");
            });
    for (int session = 0; session < 2; session++) {
      baton.value("i", "select * from plain");
    }
    baton.value("unix", "alter table plain add b int default 2");
    assertThat(baton.value("i", "select * from plain")).isEqualTo("1|2");
  }

  @Test
  void endlessResultThatMustBeSetAsideFailsInsteadOfFillingTheDisk() throws Exception {
    try (RelayConnection connection = baton.connect("i");
        RelayCursor endless = connection.cursor().setResultBufferSize(1)) {
      endless.execute("select generate_series(1, 1e15::bigint)");
      assertThat(Sql.value(connection, "select 2")).isEqualTo("2");
      assertThatThrownBy(() -> Sql.rows(endless)).hasMessageContaining("baton.spool.maxbytes");
    }
  }
}
