package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random scripts for several clients give the same answers directly and through a pool of two. */
class MyDifferentialIT {
  private static final int CLIENTS = 4;
  private static final int POOL = 2;
  private static final int STEPS = 500;

  /**
   * A # stands for the client's number, which keeps its rows and locks its own; a % for a digit.
   */
  private static final List<String> STATEMENTS =
      List.of(
          "insert into relayed.mine# (v) values ('%')",
          "insert into relayed.mine# (v) values ('%'), ('x%')",
          "insert into relayed.mine# (id, v) values (%, 'given')",
          "insert ignore into relayed.mine# (id, v) values (%, 'far too long to fit')",
          "insert into relayed.everyones (v) values (last_insert_id())",
          "update relayed.mine# set v = 'u' where id > %",
          "delete from relayed.mine# where id = %",
          "select count(*), max(id), max(v) from relayed.mine#",
          "select sql_calc_found_rows id from relayed.mine# order by id limit %",
          "select id from relayed.mine# where id < % order by id",
          "select id from relayed.mine# where id < % order by id|select found_rows()",
          "select sql_calc_found_rows 1 from relayed.mine# limit 1|SELECT FOUND_ROWS() AS total",
          "update relayed.mine# set v = '%' where id < 6|select row_count(), last_insert_id()",
          "select last_insert_id() as id",
          "select @@identity + 0",
          "do last_insert_id(%)",
          "select place from here",
          "select * from missing|show warnings",
          "select cast('x%' as signed) from relayed.here|select 1|show warnings limit 1",
          "select * from missing|show count(*) errors|select @@warning_count",
          "select place from relayed.here|show warnings",
          "selec nothing",
          "use elsewhere",
          "use relayed",
          "use nowhere",
          "set time_zone = '+0%:00'",
          "set time_zone = 'Nowhere'",
          "set session div_precision_increment = %, lock_wait_timeout = 1%",
          "set @@div_precision_increment = default",
          "/*!40101 set sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES' */",
          "set sql_mode = ''",
          "set sql_mode = default",
          "set names latin1",
          "set names utf8mb4 collate utf8mb4_bin",
          "set character_set_results = null",
          "set max_allowed_packet = 2048",
          "call relayed.set_precision(%)",
          "select 2 / 3, @@time_zone, @@sql_mode, @@lock_wait_timeout, database(), hex('é\\n')",
          "select @@character_set_client, @@character_set_results, collation('a'), @@autocommit",
          "select @note, is_free_lock('lock#')",
          "select count(*) from relayed.scratch",
          "select nextval(relayed.numbers#)",
          "select lastval(relayed.numbers#)",
          "set session transaction isolation level read committed|select @@tx_isolation",
          "select @@transaction_isolation");

  private static final List<String> PREPARED =
      List.of(
          "insert into relayed.mine# (v) values (?)",
          "select concat(?, place), last_insert_id() from here",
          "select count(*) from relayed.mine# where id > ?",
          "select concat(?, \"place\") from relayed.here");

  /** What makes a client keep its connection, and what ends that. */
  private static final List<List<String>> HOLDS =
      List.of(
          List.of("begin", "commit"),
          List.of("start transaction", "rollback"),
          List.of("set autocommit = 0|savepoint s", "rollback to s|commit|set autocommit = 1"),
          List.of("set @note = '%'", "select @note|set @note = null"),
          List.of("select get_lock('lock#', 30)", "select release_lock('lock#')"),
          List.of("create temporary table relayed.scratch select %", "drop table relayed.scratch"),
          List.of("prepare p from 'select %'", "execute p|deallocate prepare p"));

  private interface Connector {
    MyClient connect() throws Exception;
  }

  /** One run of a script. It draws the same numbers whatever the answers are. */
  private static final class Run {
    final List<String> transcript = new ArrayList<>();
    final MyClient[] clients = new MyClient[CLIENTS];
    final Map<Integer, String> releases = new TreeMap<>();
    final List<List<Integer>> statements = new ArrayList<>();
    final Random random;
    final Connector connector;

    Run(long seed, Connector connector) throws Exception {
      random = new Random(seed);
      this.connector = connector;
      for (int who = 0; who < CLIENTS; who++) {
        clients[who] = connector.connect();
        statements.add(new ArrayList<>());
        MyPools.admin(
            "drop table if exists mine" + who,
            "create table mine%d (id int auto_increment primary key, v varchar(8))".formatted(who),
            "/*M! create or replace sequence numbers%d */".formatted(who));
      }
      MyPools.admin(
          "drop table if exists everyones", "create table everyones (id serial, v bigint)");
    }

    <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    void record(int who, String what, String answer) {
      transcript.add("%d: %s -> %s [%s]".formatted(who, what, answer, clients[who].details));
    }

    /** With both connections kept, only their clients can go on. */
    int nextClient() {
      return releases.size() < POOL
          ? random.nextInt(CLIENTS)
          : pick(List.copyOf(releases.keySet()));
    }

    void run(int who, String script) throws IOException {
      for (String sql :
          script.replace("#", "" + who).replace("%", "" + random.nextInt(10)).split("\\|", -1)) {
        record(who, sql, clients[who].run(sql));
        int other = nextClient();
        if (other != who) {
          String noise = "select 1 / 0 from relayed.here union all select 2";
          record(other, noise, clients[other].run(noise));
        }
      }
    }

    void step() throws Exception {
      int who = nextClient();
      int dice = random.nextInt(100);
      if (dice < 65) {
        run(who, pick(STATEMENTS));
      } else if (dice < 78 && releases.containsKey(who)) {
        run(who, releases.get(who));
        releases.remove(who);
      } else if (dice < 73) {
        List<String> hold = pick(HOLDS);
        releases.put(who, hold.get(1));
        run(who, hold.get(0));
      } else if (dice < 82 || statements.get(who).isEmpty()) {
        statements.get(who).add(clients[who].prepare(pick(PREPARED).replace("#", "" + who)));
      } else if (dice < 96) {
        String value = "" + random.nextInt(10);
        record(who, "execute " + value, clients[who].execute(pick(statements.get(who)), value));
      } else if (dice < 98) {
        interrupt(who);
      } else {
        startOver(who);
      }
    }

    void interrupt(int who) throws Exception {
      clients[who].send(
          MyClient.QUERY, "select 'nap', benchmark(1e11, md5(place)) from relayed.here");
      MyPools.awaitRunning("nap", 1);
      try (MyClient killer = connector.connect()) {
        killer.succeed("kill query " + clients[who].id);
      }
      record(who, "killed", clients[who].reply());
    }

    void startOver(int who) throws Exception {
      if (random.nextBoolean()) {
        record(who, "reset", clients[who].command(MyClient.RESET_CONNECTION));
      } else {
        clients[who].close();
        try (MyClient direct = MyPools.direct(0)) {
          // Both wait until the database has seen the client go.
          direct.succeed("do get_lock('lock" + who + "', 30)", "lock table mine" + who + " write");
          direct.succeed("do release_all_locks()");
        }
        clients[who] = connector.connect();
      }
      releases.remove(who);
      statements.get(who).clear();
    }

    List<String> play() throws Exception {
      try {
        for (int i = 0; i < STEPS; i++) {
          step();
        }
      } finally {
        for (MyClient client : clients) {
          client.close();
        }
      }
      return transcript;
    }
  }

  @BeforeAll
  static void createWhatNoScriptChanges() throws Exception {
    MyPools.admin(
        "create table here select 'home' as place",
        "create table elsewhere.here select 'away' as place",
        "create procedure set_precision(digits int) set div_precision_increment = digits");
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("baton.test.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPoolOfTwoAnswersAsTheDatabaseDoes(long seed) throws Exception {
    List<String> direct = new Run(seed, () -> MyPools.direct(0)).play();
    List<String> pooled = new Run(seed, () -> MyPools.client("two")).play();
    for (int i = 0; i < direct.size(); i++) {
      String client = direct.get(i).substring(0, 2);
      List<String> own =
          direct.subList(0, i).stream().filter(line -> line.startsWith(client)).toList();
      assertThat(pooled.get(i))
          .as("after%n%s", String.join("\n", own.subList(Math.max(0, own.size() - 8), own.size())))
          .isEqualTo(direct.get(i));
    }
    assertThat(direct).hasSizeGreaterThan(STEPS).anyMatch(line -> line.contains("error 1317"));
  }
}
