package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.BindValue;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for a session on either database. Pools have one connection, so that leaks show. */
class SessionsIT {
  private static final String SERIES =
      "with recursive n(i) as (select 1 union all select i + 1 from n where i < 40000) select i, '"
          + "x".repeat(40)
          + "' from n";

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    Map<String, String> databases =
        Map.of("sqlite", "db=sessions.db", "postgresql", Postgres.shared().database("sessions"));
    databases.forEach(
        (dbase, string) -> {
          baton.instance(dbase, dbase, string, "connections='1'");
          baton.instance(
              dbase + "-other",
              dbase,
              string,
              "connections='1' translatebindvariables='yes' endofsession='commit'");
          baton.instance(
              dbase + "-fake",
              dbase,
              string,
              "connections='1' fakeinputbindvariables='yes' endofsession='rollback'",
              "<session><start><runquery>create temp table greeting as select 'hi' as word</runquery></start>",
              "<end><runquery>insert into farewells values (1)</runquery></end></session>");
        });
    baton.serve();
    for (String dbase : databases.keySet()) {
      baton.value(dbase, "create table farewells (i int)");
      baton.value(dbase, "create table t (tag varchar(20))");
    }
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  static List<String> databases() {
    return List.of("sqlite", "postgresql");
  }

  private static String insert(String tag) {
    return "insert into t values ('" + tag + "')";
  }

  private static String count(String instance, String tag) throws RelayException {
    return baton.value(instance, "select count(*) from t where tag = '" + tag + "'");
  }

  @ParameterizedTest
  @CsvSource({
    "sqlite,1,0",
    "postgresql,1,0",
    "sqlite-other,1,1",
    "postgresql-other,1,1",
    "sqlite-fake,0,0",
    "postgresql-fake,0,0"
  })
  void openTransactionEndsAsEndofsessionSays(String instance, String ifEnded, String ifVanished)
      throws Exception {
    try (RelayConnection polite = baton.connect(instance)) {
      Sql.run(polite, "begin", insert("e" + instance));
    }
    try (var rude = new RawClient(baton.port(instance))) {
      rude.send(
          RawClient.HELLO + RawClient.AUTH + "0018" + RawClient.query(insert("v" + instance)));
      assertThat(rude.in.readInt()).isEqualTo(0x00010001);
    }
    assertThat(count(instance, "e" + instance)).isEqualTo(ifEnded);
    assertThat(count(instance, "v" + instance)).isEqualTo(ifVanished);
  }

  /** Steps are calls; each expectation is whether a transaction is open after that step. */
  @ParameterizedTest
  @CsvSource({
    "none,              begin commit,                  n n",
    "implicit,          commit on commit begin rollback, y n n y y",
    "explicit,          off commit begin on,           y n y n",
    "explicit-deferred, begin on commit off commit on, y y n y y n",
    "explicit-error,    off rollback on begin commit,  y n n y n"
  })
  void transactionModels(String model, String steps, String expected) throws Exception {
    for (String database : databases()) {
      try (RelayConnection connection = baton.connect(database)) {
        connection.setTransactionModel(model);
        var open = new StringJoiner(" ");
        for (String step : Pattern.compile(" ").splitAsStream(steps).toList()) {
          Sql.run(connection, step.startsWith("o") ? "autocommit " + step : step, "select 1");
          open.add(connection.inTransaction() ? "y" : "n");
        }
        assertThat(open).hasToString(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sqlite,begin immediate",
    "postgresql,start transaction isolation level serializable"
  })
  void transactionsThatSqlOpensAndEndsAreFollowed(String database, String begin) throws Exception {
    try (RelayConnection connection = baton.connect(database)) {
      Sql.run(connection, begin, insert("undone"));
      assertThat(connection.inTransaction()).isTrue();
      assertThat(Sql.failure(connection, begin).number()).isEqualTo(999999);
      connection.rollback();
      Sql.run(
          connection,
          "begin",
          insert("kept"),
          "savepoint s",
          insert("undone"),
          "rollback to s",
          "end");
      assertThat(connection.inTransaction()).isFalse();
    }
    assertThat(count(database, "kept") + count(database, "undone")).isEqualTo("10");
  }

  @ParameterizedTest
  @MethodSource("databases")
  void largeResultSurvivesOtherCursorsErrorsAndCommits(String database) throws Exception {
    try (RelayConnection connection = baton.connect(database);
        RelayCursor outer = connection.cursor().setResultBufferSize(100)) {
      assertThat(outer.execute(SERIES).next()).isTrue();
      Sql.run(connection, insert("nested"));
      assertThat(count(database + "-other", "nested")).as("committed at once").isEqualTo("1");
      Sql.failure(connection, "select * from missing");
      Sql.run(
          connection,
          "begin",
          insert("nested"),
          "commit",
          "begin",
          "create table gone (i int)",
          "rollback");
      assertThat(outer.skip(29_999).next()).isTrue();
      assertThat(outer.getString(0)).isEqualTo("30001");
      assertThat(Sql.rows(outer)).hasSize(9999);
    }
  }

  @ParameterizedTest
  @MethodSource("databases")
  void writeThatReturnsRowsIsCommittedThoughTheyAreNotRead(String database) throws Exception {
    try (RelayConnection connection = baton.connect(database);
        RelayCursor cursor = connection.cursor().setResultBufferSize(1)) {
      cursor.execute("insert into t select 'returned' from (" + SERIES + ") s returning tag");
      assertThat(cursor.affectedRows()).hasValue(40000);
      assertThat(count(database + "-other", "returned")).isEqualTo("40000");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite-other", "postgresql-other", "sqlite-fake", "postgresql-fake"})
  void markersOfAnyStyleAreTranslatedOrFaked(String instance) throws Exception {
    String hostile = "\\'; drop table t; -- :n é";
    try (RelayConnection connection = baton.connect(instance);
        RelayCursor cursor = connection.cursor()) {
      cursor.prepare("select :s, 1-@n, ':s', $s").bind("s", hostile);
      for (int n = -5; n < -2; n++) {
        assertThat(Sql.rows(cursor.bind("n", n).execute()))
            .containsExactly(hostile + "|" + (1 - n) + "|:s|" + hostile);
      }
      cursor
          .prepare("select ?, ?")
          .bind("2", BindValue.NULL)
          .bind("1", BindValue.blob(new byte[] {'a', '\'', 'z'}));
      assertThat(Sql.rows(cursor.execute())).containsExactly("a'z|null");
    }
  }

  @ParameterizedTest
  @MethodSource("databases")
  void sessionQueriesRunForEverySession(String database) throws Exception {
    String instance = database + "-fake";
    int before = Integer.parseInt(baton.value(instance, "select count(*) from farewells"));
    assertThat(baton.value(instance, "select word from greeting")).isEqualTo("hi");
    assertThat(baton.value(instance, "select count(*) from farewells"))
        .isEqualTo("" + (before + 2));
  }

  @ParameterizedTest
  @MethodSource("databases")
  void transactionSettingsAndTemporaryTablesDoNotReachTheNextClient(String database)
      throws Exception {
    String level;
    try (RelayConnection first = baton.connect(database)) {
      level = first.isolationLevel();
      first.setIsolationLevel(database.equals("sqlite") ? "1" : "serializable");
      assertThat(first.isolationLevel()).isNotEqualTo(level);
      first.setTransactionModel("implicit");
      Sql.run(first, "/* odd */ CREATE Temp TABLE\n\"my secret\"(i int)");
    }
    try (RelayConnection next = baton.connect(database)) {
      assertThat(next.isolationLevel()).isEqualTo(level);
      assertThat(next.transactionModel()).isEqualTo("explicit");
      assertThat(Sql.failure(next, "select * from \"my secret\""))
          .hasMessageContaining("my secret");
    }
  }
}
