package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.client.BindValue;
import io.baton.client.ObjectList;
import io.baton.client.OutputType;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Sql;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Routers over SQLite files, and over other instances through the router connector. */
class RoutersIT {
  private static final String LOGIN = "user=" + Baton.USER + ";password=" + Baton.PASSWORD;
  private static final Map<String, Integer> PORTS = new HashMap<>();
  private static final String TWO_FILES =
      "<connections><connection connectionid='a' string='db=a.db'/><connection connectionid='b' string='db=b.db'/></connections>";
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton =
        new Baton()
            .sqlite("a", "connections='1'")
            .sqlite("b", "connections='1'")
            .instance("pg", "postgresql", Postgres.shared().database("routed"), "connections='1'");
    Postgres.shared().database("routed_too");
    front(
        "regex",
        "sqlite",
        TWO_FILES
            +
"""
<routers>
  <router module='regex' connectionid='a'><pattern pattern='/[*]a[*]/'/></router>
  <router module='regex' connectionid='b'><pattern pattern='/[*]b[*]/'/></router>
</routers>
""");
    front(
        "clients",
        "sqlite",
        TWO_FILES
            +
"""
<routers>
  <router module='userlist' connectionid='a'><user user='other'/></router>
  <router module='clientiplist' connectionid='a'><client ip='10.*'/></router>
  <router module='clientinfolist' connectionid='a'><clientinfo pattern='^report'/></router>
  <router module='clientiplist' connectionid='b'><client ip='127.0-1.*'/></router>
</routers>
""");
    front(
        "legacy",
        "router",
"""
<router>
  <filter><query pattern='^drop '/></filter>
  <route host='127.0.0.1' port='%d' socket='' user='test' password='secret'><query pattern='^select '/></route>
  <filter><query pattern='name'/></filter>
  <route host='127.0.0.1' port='%d' socket='' user='test' password='secret'><query pattern='.*'/></route>
</router>
"""
            .formatted(baton.port("a"), baton.port("b")));
    front(
        "use",
        "router",
        "<connections>"
            + connection("a")
            + connection("pg")
            + "</connections>"
            +
"""
<routers>
  <router module='usedatabase'><map connectionid='pg' db='routed_too' alias='second'/></router>
</routers>
<filters><filter module='regex' pattern='forbidden'/></filters>
""");
    front("relay", "router", "<connections>" + connection("pg") + "</connections>");
    baton.serve();
    for (String id : List.of("a", "b")) {
      baton.value(id, "create table place as select '" + id + "' name");
      baton.value(id, "create table t (n integer primary key)");
    }
    await()
        .atMost(Baton.PATIENCE)
        .ignoreExceptions()
        .until(() -> value("relay", "select 1") != null);
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  private static String connection(String id) {
    return "<connection connectionid='%s' string='server=127.0.0.1;port=%d;%s;fetchatonce=7'/>"
        .formatted(id, baton.port(id), LOGIN);
  }

  private static void front(String id, String dbase, String tags) {
    PORTS.put(id, Scratch.port());
    baton.config(
"""
<instance id='%s' enabled='yes' dbase='%s' addresses='127.0.0.1' port='%d' connections='2'>
  <users><user user='test' password='secret'/><user user='other' password='secret'/></users>
  %s
</instance>
"""
            .formatted(id, dbase, PORTS.get(id), tags));
  }

  private static RelayConnection connect(String id) {
    return Baton.connect(PORTS.get(id));
  }

  private static String value(String id, String sql) throws RelayException {
    try (RelayConnection connection = connect(id)) {
      return Sql.value(connection, sql);
    }
  }

  @Test
  void statementsFollowTheirPatternsAndShareATransaction() throws Exception {
    try (RelayConnection connection = connect("regex")) {
      assertThat(Sql.value(connection, "select name from place /*b*/")).isEqualTo("b");
      assertThat(Sql.value(connection, "select name from place /*a*/")).isEqualTo("a");
      assertThat(Sql.failure(connection, "select 1")).hasMessageContaining("No router matches");
      assertThat(Sql.failure(connection, "begin immediate")).hasMessageContaining("options");
      Sql.run(
          connection,
          "begin",
          "insert into t values (1) /*a*/",
          "insert into t values (1) /*b*/",
          "rollback");
      Sql.run(
          connection,
          "begin",
          "insert into t values (2) /*a*/",
          "insert into t values (3) /*b*/",
          "commit");
    }
    assertThat(baton.value("a", "select group_concat(n) from t where n < 10")).isEqualTo("2");
    assertThat(baton.value("b", "select group_concat(n) from t where n < 10")).isEqualTo("3");
  }

  @Test
  void sessionsFollowTheirUserInfoAndAddress() throws Exception {
    assertThat(value("clients", "select name from place")).isEqualTo("b");
    try (RelayConnection connection = connect("clients")) {
      connection.setClientInfo("reports");
      assertThat(Sql.value(connection, "select name from place")).isEqualTo("a");
      connection.setClientInfo("");
      assertThat(Sql.value(connection, "select name from place")).isEqualTo("a");
    }
    try (RelayConnection other =
        RelayConnection.builder()
            .host("127.0.0.1")
            .port(PORTS.get("clients"))
            .user("other")
            .password("secret")
            .build()) {
      assertThat(Sql.value(other, "select name from place")).isEqualTo("a");
    }
  }

  @Test
  void anOldRouterBlockRoutesAndFiltersInFileOrder() throws Exception {
    try (RelayConnection connection = connect("legacy")) {
      assertThat(Sql.value(connection, "select name from place")).isEqualTo("a");
      Sql.failure(connection, "drop table place");
      Sql.failure(connection, "update place set name = 'x'");
      Sql.run(
          connection,
          "begin",
          "insert into t values (20)",
          "rollback",
          "insert into t values (21)");
      connection.ping();
    }
    // Each has one connection, so the router has given them back.
    assertThat(baton.value("a", "select name from place")).isEqualTo("a");
    assertThat(baton.value("b", "select name, (select sum(n) from t where n > 10) from place"))
        .isEqualTo("b|21");
  }

  @Test
  void useSelectsADatabaseOnWhicheverInstanceHasIt() throws Exception {
    try (RelayConnection connection = connect("use")) {
      assertThat(Sql.failure(connection, "select 1")).hasMessageContaining("No router matches");
      Sql.run(connection, "USE routed;");
      assertThat(Sql.value(connection, "select current_database()")).isEqualTo("routed");
      assertThat(Sql.failure(connection, "use routed_too").number()).isEqualTo(900018);
      Sql.failure(connection, "/* forbidden */ use second");
      assertThat(Sql.value(connection, "select current_database()")).isEqualTo("routed");
      Sql.run(connection, "use second");
      assertThat(Sql.value(connection, "select current_database()")).isEqualTo("routed_too");
    }
  }

  @Test
  void bindsColumnsRowsErrorsAndListsPassThrough() throws Exception {
    try (RelayConnection connection = connect("relay");
        RelayCursor cursor = connection.cursor();
        RelayCursor other = connection.cursor()) {
      cursor.execute("create table item (id int primary key, label varchar(9), data bytea)");
      cursor
          .prepare("insert into item values ($1, $2, $3)")
          .bind("1", 1)
          .bind("2", "é'")
          .bind("3", BindValue.NULL);
      assertThat(cursor.execute().affectedRows()).hasValue(1);
      assertThatThrownBy(cursor::execute).hasMessageContaining("duplicate key");
      assertThat(Sql.rows(cursor.execute("select * from item"))).containsExactly("1|é'|null");
      assertThat(cursor.columns())
          .extracting(Object::toString)
          .containsExactly("id INT4", "label VARCHAR", "data BYTEA");

      cursor.setResultBufferSize(10).execute("select generate_series(1, 500)");
      assertThat(Sql.rows(other.execute("select generate_series(1, 30)"))).hasSize(30);
      assertThat(Sql.rows(cursor)).hasSize(500).endsWith("500");
      assertThat(cursor.nextResultSet()).isFalse();

      assertThat(Sql.rows(cursor.list(ObjectList.TABLES, "", "it%")))
          .singleElement()
          .asString()
          .contains("|public|item|TABLE");
      assertThat(Sql.rows(cursor.list(ObjectList.COLUMNS, "item", ""))).hasSize(3);
      assertThat(Sql.rows(cursor.list(ObjectList.PRIMARY_KEYS, "item", "")))
          .singleElement()
          .asString()
          .contains("|id|");
    }
  }

  @Test
  void outputBindsPassThrough() throws Exception {
    try (RelayConnection connection = connect("relay");
        RelayCursor cursor = connection.cursor()) {
      cursor.execute(
"""
create procedure p(inout n bigint, inout s text, inout t timestamp, out d float8, out z text) language plpgsql
as $$ begin n := n + 1; s := s || '!'; t := t + interval '1 hour'; d := 1.5; end $$
""");
      cursor
          .prepare("call p($1, $2, $3, $4, $5)")
          .bindInputOutput("1", BindValue.integer(41), 0)
          .bindInputOutput("2", BindValue.text("hi"), 9)
          .bindInputOutput("3", BindValue.timestamp(LocalDateTime.of(2001, 2, 3, 4, 30, 6)), 0)
          .bindOutput("4", OutputType.DECIMAL, 0)
          .bindOutput("5", OutputType.TEXT, 9)
          .execute();
      assertThat(List.of("1", "2", "3", "4", "5"))
          .map(cursor::outputString)
          .containsExactly("42", "hi!", "2001-02-03 05:30:06", "1.5", null);

      cursor.execute(
          "create procedure r(out c refcursor) language plpgsql as $$ begin open c for select generate_series(1, 20); end $$");
      connection.begin();
      cursor.prepare("call r($1)").bindOutput("1", OutputType.CURSOR, 0).execute();
      try (RelayCursor rows = cursor.outputCursor("1")) {
        assertThat(Sql.rows(rows)).hasSize(20);
      }
    }
  }

  @Test
  void aTransactionLostBehindTheOtherInstanceIsNotCommitted() throws Exception {
    try (RelayConnection connection = connect("relay")) {
      Sql.run(connection, "create table lost (n int)", "begin", "insert into lost values (1)");
      Sql.failure(connection, "select pg_terminate_backend(pg_backend_pid())");
      Sql.failure(connection, "insert into lost values (2)");
      assertThatThrownBy(connection::commit).isInstanceOf(RelayException.class);
    }
    assertThat(value("relay", "select count(*) from lost")).isEqualTo("0");
  }
}
