package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.baton.client.ObjectList;
import io.baton.client.OutputType;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Sql;
import io.baton.testservers.MyServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two clients on one connection: what follows each, what pins, and what never leaks. */
class MySharingIT {
  private MyClient first;
  private MyClient second;

  @BeforeAll
  static void createCode() throws Exception {
    MyPools.admin(
        "create table ids (id serial, v bigint)",
        "create table other_ids (id serial)",
        "create table plain_ids (id serial)",
        "create table watched (v int)",
        "create table plain (v int) engine=MyISAM",
        "create trigger watch after insert on watched for each row set @seen = new.v",
        "create function rezone() returns int begin set time_zone = '+07:00'; return 1; end",
        "create procedure inner_scratch() create temporary table made_inside (v int)",
        "create procedure outer_scratch() begin declare n int; set n = 1; call inner_scratch(); end",
        "create procedure add_id() insert into ids (v) values (last_insert_id())",
        "create procedure harmless(out n int) begin declare m int; set m = 2; select m; end",
        "create role reader",
        "grant reader to tester");
  }

  @BeforeEach
  void connect() throws Exception {
    first = MyPools.client(MyPools.port("one"), MyClient.MULTI_STATEMENTS);
    second = MyPools.client("one");
  }

  @AfterEach
  void disconnect() throws IOException {
    first.close();
    second.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          select rezone()                        | select @@time_zone                   | +07:00
          SET @@SESSION.Sql_Select_Limit := 0    | select @@sql_select_limit limit 1    | 0
          set global sort_buffer_size = default, session max_join_size = 9 | select @@sql_big_selects | 0
          set character_set_connection = latin2  | select @@collation_connection        | latin2_general_ci
          set long_query_time = 0.25             | select @@long_query_time             | 0.250000
          set names sjis                         | select @@character_set_client        | sjis
          set autocommit = off                   | select @@autocommit                  | 0
          set session transaction read only      | select @@transaction_read_only       | 1
          set role reader                        | select current_role() like '%reader%' | 1
          do 1; use elsewhere                    | select database()                    | elsewhere
          """)
  void aSettingFollowsItsClientAlone(String change, String question, String answer)
      throws IOException {
    String before = second.run(question);
    assertThat(before).isNotEqualTo(answer);
    first.succeed(change);
    for (int round = 0; round < 2; round++) {
      assertThat(second.run(question)).isEqualTo(before);
      assertThat(first.run(question)).isEqualTo(answer);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          set default_master_connection = '12'   | select @@default_master_connection   | 12
          set sql_mode = 'ORACLE,EMPTY_STRING_IS_NULL', default_master_connection = space(0) | select '' is null from dual | 1
          execute immediate 'set lc_time_names = ''de_DE''' | select @@lc_time_names    | de_DE
          begin not atomic if 1 then set wait_timeout = 999; end if; end | select @@wait_timeout | 999
          """)
  void soDoesOneInMariadbsOwnSyntax(String change, String question, String answer)
      throws IOException {
    assumeFalse(MyServer.isMysql());
    aSettingFollowsItsClientAlone(change, question, answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          select get_lock('job', 0), get_lock('job', 0) | do release_lock('job')  | do release_lock('job')
          do get_lock(concat('j', 'ob'), 0)      | begin; commit                  | do release_all_locks()
          create temporary table t (v int)       | alter table t rename u         | drop table u
          call outer_scratch()                   | insert into made_inside values (1) | drop table made_inside
          select 1 into @`odd name`              | select @`odd name`             | set @'odd name' = null
          insert into watched values (4)         | select 1 / (@seen = 4)         | set @seen = null
          lock tables ids write                  | select * from ids              | unlock tables
          do 1; /*!32000 lock table ids read */  | select * from ids              | do 1; unlock tables
          flush tables plain with read lock      | select 1                       | unlock tables
          prepare q from 'select 1'              | execute q                      | drop prepare q
          handler ids open as h                  | handler h read first           | handler h close
          xa start 'x'                           | xa end 'x'; xa prepare 'x'     | xa rollback 'x'
          set transaction read only              | select 1                       | begin; commit
          set timestamp = 1000                   | select 1                       | set timestamp = default
          set autocommit = 0; savepoint a        | rollback to a                  | rollback
          set autocommit = 0; select * from plain | select 1                      | commit
          """)
  void whatCannotFollowPinsUntilItIsReleased(String take, String use, String release)
      throws IOException {
    first.succeed(take);
    second.send(
        MyClient.QUERY,
        "select @seen, @@timestamp = 1000, @@transaction_read_only, is_free_lock('job')");
    first.succeed(use, "select 2");
    assertThat(second.socket.getInputStream().available()).isZero();
    first.succeed(release);
    assertThat(second.reply()).isEqualTo("null|0|0|1");
  }

  @Test
  void theShellSaysWhyAndADeadClientLeavesNothingBehind() throws Exception {
    first.succeed("do get_lock('job', 0)");
    first.succeed(
        "set @a = 1",
        "create temporary table t (v int)",
        "begin",
        "insert into ids (v) values (-7)");
    assertThat(MyPools.baton().shell("sessions")).contains("pinned: the lock 'job'");
    first.close();
    assertThat(second.run("select is_free_lock('job'), @a, count(*) from ids where v = -7"))
        .isEqualTo("1|null|0");
    assertThat(second.run("select * from t")).isEqualTo("error 1146");
  }

  @Test
  void aLockThatAMarkerNamesPinsUntilItIsReleased() throws IOException {
    assertThat(first.execute(first.prepare("select ?, get_lock(?, ?)"), "a", "job", "0"))
        .isEqualTo("a|1");
    second.send(MyClient.QUERY, "select is_free_lock('job')");
    first.succeed("select 1");
    assertThat(first.execute(first.prepare("select release_lock(?)"), "job")).isEqualTo("1");
    assertThat(second.reply()).isEqualTo("1");
  }

  @Test
  void aClientWithoutADatabaseGetsNoneFromAnother() throws Exception {
    try (var none = new MyClient(MyPools.port("no-database"));
        MyClient some = MyPools.client("no-database")) {
      none.logIn(Baton.USER, Baton.PASSWORD, "", 0);
      for (int round = 0; round < 2; round++) {
        assertThat(some.run("select database(), @@transaction_isolation"))
            .isEqualTo("relayed|READ-COMMITTED");
        assertThat(none.run("select database(), @@transaction_isolation"))
            .isEqualTo("null|READ-COMMITTED");
      }
    }
  }

  @Test
  void sqlrclientCallsFollowTheirSessionAndLeaveNothingBehind() throws Exception {
    MyPools.admin("create procedure answer(out n int) set n = 42");
    try (RelayConnection one = Baton.connect(MyPools.port("one-sqlrclient"));
        RelayConnection other = Baton.connect(MyPools.port("one-sqlrclient"));
        RelayCursor cursor = one.cursor()) {
      cursor.prepare("call answer(?)").bindOutput("1", OutputType.TEXT, 10).execute();
      assertThat(cursor.outputString("1")).isEqualTo("42");
      assertThat(Sql.rows(cursor.list(ObjectList.TABLES, "", "watched"))).hasSize(1);
      one.selectDatabase("elsewhere");
      one.setIsolationLevel("SERIALIZABLE");
      String state = "select database(), @@transaction_isolation, @baton_output_1 is not null";
      assertThat(Sql.value(other, state)).isEqualTo("relayed|REPEATABLE-READ|0");
      assertThat(Sql.value(one, state)).isEqualTo("elsewhere|SERIALIZABLE|0");
    }
  }

  @Test
  void aReleaseThatDidNotRunKeepsThePin() throws IOException {
    first.succeed("lock tables ids write");
    assertThat(first.run("select * from plain; unlock tables")).isEqualTo("error 1100");
    second.send(MyClient.QUERY, "select count(*) from plain");
    assertThat(first.run("select * from plain")).isEqualTo("error 1100");
    first.succeed("unlock tables");
    assertThat(second.reply()).isEqualTo("0");
  }

  @Test
  void readableCodeWithoutEffectsPinsNobodyAndHiddenCodeDoes() throws Exception {
    assertThat(first.run("call harmless(@unset)")).isEqualTo("2; ok 0");
    assertThat(second.run("select 1")).isEqualTo("1");
    try (MyClient guest = MyPools.client("guest");
        MyClient next = MyPools.client("guest")) {
      guest.succeed("select rezone()");
      next.send(MyClient.QUERY, "select @@time_zone");
      assertThat(guest.run("select @@time_zone")).isEqualTo("+07:00");
      guest.close();
      assertThat(next.reply()).isEqualTo("SYSTEM");
    }
  }

  @Test
  void theLastInsertIdIsTheClientsOwnInAnySpelling() throws IOException {
    first.succeed("insert into ids (id) values (1000)", "insert into ids () values ()");
    assertThat(second.run("select last_insert_id()")).isEqualTo("0");
    second.succeed("insert into other_ids values ()");
    for (String spelling :
        List.of(
            "select LAST_INSERT_ID ( ) AS `id`",
            "select `last_insert_id`()",
            "select @@session.identity",
            "select/**/@@last_insert_id",
            "select id from ids where id = (select last_insert_id())")) {
      assertThat(first.run(spelling)).as(spelling).isEqualTo("1001");
      assertThat(second.run("select last_insert_id()")).isEqualTo("1");
    }
    assertThat(first.execute(first.prepare("select last_insert_id()"))).isEqualTo("1001");
    first.succeed("call add_id()");
    assertThat(first.run("select id, v from ids where id = last_insert_id()"))
        .isEqualTo("1002|1001");
  }

  @Test
  void aPointSelectCostsTheDatabaseOneCommand() throws IOException {
    first.command(MyClient.SET_OPTION, '\1', '\0');
    first.succeed("insert into plain_ids values ()");
    second.succeed("select 1");
    int statement = first.prepare("select v from plain where v = ?");
    long before = questions();
    for (int i = 0; i < 10; i++) {
      first.succeed("select count(*) from ids where id in (" + i + ")");
      first.execute(statement, "1");
      second.succeed("select v from ids where id = " + i);
    }
    assertThat(questions() - before).isEqualTo(3 * 10 + 1);
  }

  private long questions() throws IOException {
    return Long.parseLong(
        first.run("show session status like 'Questions'").replace("Questions|", ""));
  }

  @Test
  void preparedStatementsBelongToTheirClientAndSurviveASchemaChange() throws Exception {
    MyPools.admin("create table grows select 1 as a");
    int mine = first.prepare("select * from grows where a = ?");
    int theirs = second.prepare("select * from grows where a = ?");
    assertThat(first.execute(mine, "1")).isEqualTo("1");
    second.send(MyClient.CLOSE, theirs);
    assertThat(second.execute(theirs, "1")).isEqualTo("error 1243");
    MyPools.admin("alter table grows add b int default 2");
    assertThat(second.execute(second.prepare("select * from grows where a = ?"), "1"))
        .isEqualTo("1|2");
    second.command(MyClient.RESET_CONNECTION);
    for (int i = 0; i < 140; i++) {
      second.prepare("select " + i);
    }
    first.succeed("use elsewhere");
    assertThat(first.execute(mine, "1")).isEqualTo("1|2");
    assertThat(first.run("select database()")).isEqualTo("elsewhere");
    MyPools.admin("drop table grows");
    assertThat(first.execute(mine, "1")).isEqualTo("error 1146");
  }

  @Test
  void capabilitiesAreEachClientsOwn() throws Exception {
    MyPools.admin("create table same select 1 as v");
    try (MyClient odd =
        MyPools.client(MyPools.port("one"), MyClient.FOUND_ROWS | MyClient.IGNORE_SPACE)) {
      for (int round = 0; round < 2; round++) {
        assertThat(first.run("select 1; update same set v = 1")).isEqualTo("1; ok 0");
        assertThat(second.run("select 1; select 2")).isEqualTo("error 1064");
        assertThat(odd.run("update same set v = 1")).isEqualTo("ok 1");
        assertThat(odd.run("select count (*) from same")).isEqualTo("1");
        assertThat(second.run("select count (*) from same")).isEqualTo("error 1064");
      }
    }
    assertThat(first.command(MyClient.SET_OPTION, '\1', '\0')).isEqualTo("eof");
    assertThat(second.command(MyClient.SET_OPTION, '\0', '\0')).isEqualTo("eof");
    assertThat(second.run("select 1; select 2")).isEqualTo("1; 2");
    assertThat(first.run("select 1; select 2")).isEqualTo("error 1064");
  }

  @Test
  void aLateKillNeverHitsTheNextClient() throws Exception {
    try (var victims = new Load(1, Long.MAX_VALUE, round -> first.run("select sleep(0.002)"));
        var bystanders =
            new Load(
                1,
                Long.MAX_VALUE,
                round -> assertThat(second.run("select sleep(0.002)")).isEqualTo("0"));
        MyClient killer = MyPools.client("one")) {
      for (int i = 0; i < 25; i++) {
        killer.succeed("kill query " + first.id);
      }
      victims.awaitProgress(2);
      bystanders.awaitProgress(2);
    }
  }

  @Test
  void aQueuedStatementCanBeKilled() throws Exception {
    first.succeed("begin");
    second.send(MyClient.QUERY, "select 1");
    await()
        .atMost(Baton.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(
            () ->
                first.run("kill query " + second.id).equals("ok 0")
                    && second.socket.getInputStream().available() > 0);
    assertThat(second.reply()).isEqualTo("error 1317");
    first.succeed("commit");
    assertThat(second.run("select 2")).isEqualTo("2");
  }

  @Test
  void aLostConnectionEndsItsTransactionForGood() throws Exception {
    first.succeed("begin", "insert into ids (v) values (-9)");
    MyPools.admin("kill " + first.run("select 0 + connection_id()"));
    assertThat(first.lastWords()).containsAnyOf("was lost", "killed");
    assertThat(second.run("select count(*) from ids where v = -9")).isEqualTo("0");
  }

  @Test
  void manyShortTransactionsOverTwoConnectionsKeepTheBooks() throws Exception {
    MyPools.admin(
        "create table books (id int primary key, v int) select seq id, 0 v from "
            + MyServer.numbers(0, 3));
    new Load(
            12,
            120,
            round -> {
              try (MyClient client = MyPools.client("two")) {
                client.succeed(round % 2 == 0 ? "begin" : "set autocommit = 0");
                client.succeed("update books set v = v + 1 where id = " + round % 4);
                client.succeed("select 1");
                assertThat(client.isInTransaction()).isTrue();
                client.succeed(round % 3 == 0 ? "rollback" : "commit");
              }
            })
        .join();
    assertThat(first.run("select sum(v) from books")).isEqualTo("80");
  }

  @Test
  void sqlrclientSessionsTakeTurnsWithEachOtherAndWithTheLane() throws Exception {
    MyPools.admin("create table turns (id serial, v char(1))");
    try (RelayConnection one = Baton.connect(MyPools.port("one-sqlrclient"));
        RelayConnection other = Baton.connect(MyPools.port("one-sqlrclient"))) {
      Sql.run(one, "set time_zone = '+03:00'", "insert ignore into turns (v) values ('ab'), ('c')");
      first.succeed("set autocommit = 0; insert into turns () values (); commit");
      assertThat(Sql.failure(other, "select 1; select 2")).hasMessageContaining("syntax");
      Sql.run(other, "use elsewhere", "insert into relayed.turns () values ()");
      assertThat(Sql.value(one, "select row_count(), last_insert_id(), @@time_zone, database()"))
          .isEqualTo("2|1|+03:00|relayed");
      assertThat(Sql.value(one, "show warnings")).startsWith("Warning|1265|Data truncated");
      Sql.run(one, "select sql_calc_found_rows * from turns limit 1");
      assertThat(Sql.value(other, "select @@time_zone, database()")).isEqualTo("SYSTEM|elsewhere");
      assertThat(Sql.value(one, "select found_rows()")).isEqualTo("4");
      assertThat(List.of(one.lastInsertId(), other.lastInsertId())).containsExactly(1L, 4L);

      Sql.run(one, "begin", "delete from turns", "set @mine = 1");
      second.send(MyClient.QUERY, "select count(*), @mine from turns");
      Sql.run(one, "rollback");
      assertThat(Sql.value(one, "select @mine")).isEqualTo("1");
      Sql.run(one, "set @mine = null");
      assertThat(second.reply()).isEqualTo("4|null");
    }
  }
}
