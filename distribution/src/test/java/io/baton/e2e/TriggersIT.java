package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Sql;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The stock triggers on PostgreSQL and SQLite. */
class TriggersIT {
  private static final String UPSERT =
"""
<triggers>
  <trigger module='splitmultiinsert' when='beforeExecute'/>
  <trigger module='upsert' when='afterExecute'>
    <errors><error number='23505'/><error string='UNIQUE constraint'/></errors>
    <tables><table name='stock'><column name='sku'/></table></tables>
  </trigger>
  <trigger module='globaltemptables' when='beforePrepare'>
    <table name='scratch'>create temporary table scratch (n int)</table>
  </trigger>
</triggers>
<filters><filter module='regex' pattern='^update.*forbidden'/></filters>
""";
  private static final String REPLAY =
"""
<triggers>
  <trigger module='replay' when='afterExecute' maxretries='3'>
    <condition error='deadlock detected' scope='transaction'><log file='replay.log'><query>select 7 as seven</query></log></condition>
    <condition error='40001' scope='transaction'/>
    <condition error='terminating' scope='transaction'/>
    <condition error='UNIQUE' scope='transaction'><log file='lite-replay.log'/></condition>
    <condition error='flaky' scope='query'/>
  </trigger>
</triggers>
""";
  private static final String SERIALIZABLE = "begin isolation level serializable";
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    String database = Postgres.shared().database("triggered");
    baton =
        new Baton()
            .instance("pg", "postgresql", database, "connections='1'", UPSERT)
            .sqlite("lite", "connections='1'", UPSERT)
            .instance("plain", "postgresql", database, "connections='2'")
            .instance(
                "savepoints",
                "postgresql",
                database,
                "connections='1'",
                "<triggers><trigger module='savepoints' when='all'/></triggers>")
            .instance("replay", "postgresql", database, "connections='1'", REPLAY)
            .sqlite("litereplay", "connections='1'", REPLAY)
            .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  private static void createCounters(String table) throws RelayException {
    baton.value(
        "plain", "create table " + table + " as select id, 0 n from generate_series(1, 3) id");
  }

  private static String counters(String table) throws RelayException {
    return baton.value("plain", "select string_agg(n::text, ',' order by id) from " + table);
  }

  @Test
  void rowsAreSplitAndUpsertedWithTheirBinds() throws Exception {
    for (String id : List.of("pg", "lite")) {
      try (RelayConnection connection = baton.connect(id);
          RelayCursor cursor = connection.cursor()) {
        Sql.run(
            connection,
            "create table stock (sku int unique, item text unique)",
            "begin",
            "insert into stock values (1, 'old')");
        String sql = "INSERT /* ( */ INTO Stock VALUES ($1, $2), (2, 'a),(b'), ($1 + 2, $3)";
        cursor
            .prepare(id.equals("pg") ? sql : sql.replace('$', ':'))
            .bind("1", 1)
            .bind("2", "new")
            .bind("3", "third");
        assertThat(cursor.execute().affectedRows()).hasValue(3);
        connection.commit();
        assertThat(
                Sql.failure(connection, "insert into stock (sku, item) values (9, 'new')")
                    .getMessage())
            .containsIgnoringCase("unique");
        Sql.failure(connection, "insert into stock (item, sku) values ('forbidden', 1)");
        assertThat(Sql.rows(cursor.execute("select * from stock order by sku")))
            .containsExactly("1|new", "2|a),(b", "3|third");
      }
    }
  }

  @Test
  void aTemporaryTableIsThereForEachSessionAndAfterARollback() throws Exception {
    for (String id : List.of("pg", "pg", "lite", "lite")) {
      try (RelayConnection connection = baton.connect(id)) {
        Sql.run(
            connection,
            "begin",
            "insert into scratch values (1)",
            "rollback",
            "begin",
            "insert into scratch values (2)",
            "commit",
            "begin",
            "insert into scratch select 3",
            "commit");
        assertThat(Sql.value(connection, "select sum(n) from scratch")).isEqualTo("5");
      }
    }
  }

  @Test
  void aTransactionSurvivesAnErrorAndKeepsItsOwnSavepoints() throws Exception {
    createCounters("saved");
    try (RelayConnection connection = baton.connect("savepoints")) {
      Sql.run(connection, "begin", "update saved set n = 1 where id = 1");
      assertThat(Sql.failure(connection, "select 1 / 0")).hasMessageContaining("division by zero");
      Sql.run(
          connection,
          "savepoint mine",
          "update saved set n = 9",
          "rollback to mine",
          "update saved set n = 2 where id = 2");
      assertThat(Sql.value(connection, "select count(*) from generate_series(1, 5000)"))
          .isEqualTo("5000");
      connection.commit();
    }
    assertThat(counters("saved")).isEqualTo("1,2,0");
  }

  @Test
  void aDeadlockIsReplayedWithoutRepeatingCommittedWork() throws Exception {
    createCounters("locked");
    try (RelayConnection victim = baton.connect("replay");
        RelayConnection rival = baton.connect("plain");
        RelayCursor cursor = victim.cursor()) {
      Sql.run(victim, "begin", "update locked set n = n + 1 where id = 3", "commit", "begin");
      cursor.prepare("update locked set n = n + $1 where id = 1").bind("1", 5).execute();
      // The first to wait is the first to look for a deadlock, which it does only once.
      Sql.run(rival, "begin", "update locked set n = n + 10 where id = 2");
      var rest =
          new FutureTask<>(
              () -> {
                Sql.run(victim, "update locked set n = n + 5 where id = 2", "commit");
                return true;
              });
      new Thread(rest).start();
      Sql.run(
          rival,
"""
do $$ begin
  while not exists (select from pg_locks where not granted) loop perform pg_sleep(0.01); end loop;
  perform pg_sleep(0.1);
  update locked set n = n + 10 where id = 1;
end $$
""",
          "commit");
      rest.get(Baton.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }
    assertThat(counters("locked")).isEqualTo("15,15,1");
    assertThat(baton.file("replay.log"))
        .content()
        .contains("deadlock detected", "seven : 7", "where id = 1");
  }

  @Test
  void aSerializationFailureIsReplayedAtTheSameIsolationLevel() throws Exception {
    createCounters("serial");
    try (RelayConnection connection = baton.connect("replay")) {
      Sql.run(connection, SERIALIZABLE, "insert into serial values (4, 4)");
      baton.value("plain", "update serial set n = 10 where id = 2");
      Sql.run(connection, "update serial set n = n + 1 where id = 2");
      assertThat(Sql.value(connection, "show transaction_isolation")).isEqualTo("serializable");
      connection.commit();
    }
    assertThat(counters("serial")).isEqualTo("0,11,0,4");
  }

  @Test
  void aReplayThatChangesOtherRowsIsUndone() throws Exception {
    createCounters("differs");
    try (RelayConnection connection = baton.connect("replay")) {
      Sql.run(
          connection,
          SERIALIZABLE,
          "update differs set n = 1 where id = 1",
          "delete from differs where n = 10");
      baton.value("plain", "update differs set n = 10 where id = 2");
      assertThat(Sql.failure(connection, "update differs set n = 2 where id = 2"))
          .hasMessageContaining("could not serialize");
      connection.commit();
    }
    assertThat(counters("differs")).isEqualTo("0,10,0");
  }

  @Test
  void nothingIsReplayedAfterALostConnection() throws Exception {
    createCounters("cut");
    try (RelayConnection connection = baton.connect("replay")) {
      Sql.run(connection, "begin", "update cut set n = 1");
      assertThat(Sql.failure(connection, "select pg_terminate_backend(pg_backend_pid())"))
          .hasMessageContaining("terminating");
      assertThatThrownBy(connection::commit).hasMessageContaining("Nothing was committed");
    }
    assertThat(counters("cut")).isEqualTo("0,0,0");
  }

  @Test
  void aStatementIsRetriedUpToMaxretriesButAProcedureIsNot() throws Exception {
    try (RelayConnection connection = baton.connect("replay")) {
      Sql.run(
          connection,
          "create sequence tries",
          "create function flaky(n int) returns int language plpgsql as $$ begin if nextval('tries') < n then raise 'flaky'; end if; return n; end $$");
      assertThat(Sql.value(connection, "select flaky(3)")).isEqualTo("3");
      Sql.failure(connection, "select flaky(99)");
      Sql.failure(connection, "do $$ begin perform flaky(99); end $$");
      assertThat(Sql.value(connection, "select last_value from tries")).isEqualTo("8");
    }
  }

  @Test
  void aReplayedInsertKeepsItsGeneratedKey() throws Exception {
    try (RelayConnection connection = baton.connect("litereplay")) {
      Sql.run(
          connection,
          "create table t (id integer primary key autoincrement, name text unique)",
          "begin",
          "insert into t (name) values ('a')");
      assertThat(Sql.failure(connection, "insert into t (name) values ('a')"))
          .hasMessageContaining("UNIQUE");
      connection.commit();
      assertThat(Sql.value(connection, "select count(*), max(id) from t")).isEqualTo("1|1");
    }
    assertThat(baton.file("lite-replay.log")).content().contains("values ('a', 1)");
  }
}
