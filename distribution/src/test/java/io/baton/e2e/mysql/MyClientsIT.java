package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import io.baton.testkit.Prerequisites;
import io.baton.testservers.MyServer;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stock clients and drivers, unchanged, in both pool modes. */
class MyClientsIT {
  private static final String PYTHON =
      """
      import sys, pymysql
      def connect():
          return pymysql.connect(host='127.0.0.1', port=int(sys.argv[1]), user='test',
                                 password='secret', database='relayed')
      one, other = connect(), connect()
      a, b = one.cursor(), other.cursor(pymysql.cursors.SSCursor)
      a.execute('drop table if exists py')
      a.execute('create table py (id serial, t text, b blob)')
      a.executemany('insert into py (t, b) values (%s, %s)', [("é'", b'\\0\\xff'), ('x', None)])
      b.execute('select count(*) from py')
      before = b.fetchall()[0][0]
      one.commit(); other.rollback()
      b.execute('select t, b from py order by id')
      rows = list(b); other.commit()
      try:
          a.execute('insert into py (id) values (1)')
      except pymysql.IntegrityError as error:
          warned = one.show_warnings()[0][1]
      one.rollback(); one.ping(False); one.select_db('elsewhere')
      a.execute('select last_insert_id(), database()')
      print(before, ascii(rows), warned, a.fetchone())
      """;

  private static final String PHP =
      """
      foreach ([true, false] as $emulates) {
        $db = new PDO("mysql:host=127.0.0.1;port=$argv[1];dbname=relayed;charset=utf8mb4", 'test',
            'secret', [PDO::ATTR_EMULATE_PREPARES => $emulates]);
        $db->exec('drop table if exists php');
        $db->exec('create table php (id serial, t text)');
        $insert = $db->prepare('insert into php (t) values (?)');
        $db->beginTransaction();
        $insert->execute(['lost']);
        $db->rollBack();
        $insert->execute(["it's"]);
        $insert->execute(['more']);
        $id = $db->lastInsertId();
        $first = $db->query('select sql_calc_found_rows t from php order by id limit 1')->fetchAll()[0][0];
        echo $id, ' ', $first, ' ', $db->query('select found_rows()')->fetchColumn(), "\\n";
      }
      """;

  static String tool(String name, int port, String... arguments) {
    var command =
        new ArrayList<>(
            List.of(Prerequisites.program(name, "mariadb-client").toString(), "--no-defaults"));
    command.addAll(List.of("-h127.0.0.1", "-P" + port, "-u" + Baton.USER, "-p" + Baton.PASSWORD));
    command.addAll(List.of(arguments));
    return Programs.output(command.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void aDumpRestoresThroughTheCommandLineClient(String mode) throws Exception {
    int port = MyPools.port(mode);
    String from = "dumped_" + mode;
    String to = "restored_" + mode;
    tool(
        "mariadb",
        port,
        "-e",
        """
        create database %1$s; create database %2$s; use %1$s;
        create table t (id serial, s text, b blob, d datetime);
        insert into t (s, b, d) select concat('it''s ', seq), x'00ff27', '2001-02-03' from %3$s;
        create view v as select max(id) as top from t;
        create function twice(n int) returns int deterministic return 2 * n;
        create trigger stamp before insert on t for each row set new.d = '2020-01-01'"""
            .formatted(from, to, MyServer.numbers(1, 500)));
    Path dump = Scratch.folder("dump").resolve("dump.sql");
    for (String locking : List.of("--lock-tables", "--single-transaction")) {
      tool("mariadb-dump", port, locking, "--routines", "--result-file=" + dump, from);
      tool("mariadb", port, to, "-e", "source " + dump);
      String check = "select twice(top), sum(crc32(concat(s, b, d))) from v, t group by top";
      assertThat(tool("mariadb", port, to, "-Ne", check))
          .startsWith("1000\t")
          .isEqualTo(tool("mariadb", port, from, "-Ne", check));
    }
    assertThat(tool("mariadb", port, "--show-warnings", "-e", "select 1 / 0;\nstatus"))
        .contains("Division by 0", "Uptime:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void sysbenchRunsItsMixedLoad(String mode) throws Exception {
    String sysbench =
        Prerequisites.program("sysbench", "sysbench")
            + " oltp_read_write --mysql-host=127.0.0.1 --mysql-user=test --mysql-password=secret"
            + " --mysql-db=relayed --table-size=1000 --rand-type=uniform --time=60 --events=60 --threads="
            + (mode.equals("session") ? 4 : 12)
            + " --mysql-port="
            + MyPools.port(mode);
    Programs.output((sysbench + " prepare").split(" "));
    assertThat(Programs.output((sysbench + " run").split(" ")))
        .containsPattern("transactions: +60 ")
        .containsPattern("reconnects: +0 ");
    MyPools.admin("drop table sbtest1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void pymysql(String mode) throws Exception {
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pymysql")),
        "PyMySQL (Debian package python3-pymysql)");
    assertThat(
            Programs.output(
                "/usr/bin/python3", "-c", PYTHON.replace("é", "\\xe9"), "" + MyPools.port(mode)))
        .isEqualTo("0 [(\"\\xe9'\", b'\\x00\\xff'), ('x', None)] 1062 (1, 'elsewhere')\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void phpPdo(String mode) throws Exception {
    String php = Prerequisites.program("php", "php-cli").toString();
    Prerequisites.require(
        Programs.output(php, "-m").contains("pdo_mysql"),
        "PDO for MySQL (Debian package php-mysql)");
    assertThat(Programs.output(php, "-r", PHP, "" + MyPools.port(mode)))
        .isEqualTo("3 it's 2\n".repeat(2));
  }

  static Stream<Arguments> drivers() {
    return Stream.of("session", "transaction")
        .flatMap(
            mode ->
                Stream.of(
                    Arguments.of(mode, "mariadb", "useServerPrepStmts=false"),
                    Arguments.of(mode, "mariadb", "useServerPrepStmts=true"),
                    Arguments.of(mode, "mysql", "rewriteBatchedStatements=true"),
                    Arguments.of(mode, "mysql", "useServerPrepStmts=true&useCursorFetch=true")));
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void jdbc(String mode, String scheme, String options) throws Exception {
    MyPools.admin(
        "drop table if exists jdbc",
        "drop procedure if exists doubled",
        "create table jdbc (id serial, t text, b longblob)",
        "create procedure doubled(inout n int) begin select n; set n = 2 * n; end");
    try (Connection connection = MyPools.jdbc(scheme, MyPools.port(mode), options);
        Statement statement = connection.createStatement()) {
      write(connection);
      try (PreparedStatement query =
          connection.prepareStatement("select t, length(b) from jdbc where id > ? order by id")) {
        query.setFetchSize(2);
        query.setInt(1, 0);
        assertThat(rows(query.executeQuery()))
            .containsExactly("é0|300000", "é1|300000", "é2|300000");
      }
      assertThat(statement.executeUpdate("update jdbc set t = t")).isEqualTo(3);
      statement.execute("select cast('x' as signed)");
      assertThat(statement.getWarnings().getMessage()).contains("Truncated incorrect");
      try (CallableStatement call = connection.prepareCall("{call doubled(?)}")) {
        call.setInt(1, 21);
        call.registerOutParameter(1, Types.INTEGER);
        assertThat(call.execute()).isTrue();
        assertThat(call.getInt(1)).isEqualTo(42);
      }
      assertThat(rows(connection.getMetaData().getColumns("relayed", null, "jdbc", "%")))
          .hasSize(3);
      cancel(statement);
      assertThat(connection.isValid(30)).isTrue();
    }
  }

  private static void write(Connection connection) throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement(
            "insert into jdbc (t, b) values (?, ?)", Statement.RETURN_GENERATED_KEYS)) {
      for (int i = 0; i < 3; i++) {
        insert.setString(1, "é" + i);
        insert.setBinaryStream(2, new ByteArrayInputStream(new byte[300_000]));
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).hasSize(3);
      assertThat(rows(insert.getGeneratedKeys())).containsExactly("1", "2", "3");
    }
    connection.commit();
    connection.setAutoCommit(true);
    assertThat(connection.getTransactionIsolation())
        .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
  }

  private static void cancel(Statement statement) throws Exception {
    var running =
        new FutureTask<>(
            () -> statement.execute("select 'slumber', benchmark(1e11, md5(t)) from jdbc"));
    new Thread(running).start();
    MyPools.awaitRunning("slumber", 1);
    statement.cancel();
    assertThatThrownBy(running::get).hasCauseInstanceOf(SQLException.class);
  }

  private static List<String> rows(ResultSet result) throws SQLException {
    var rows = new ArrayList<String>();
    while (result.next()) {
      boolean hasTwo = result.getMetaData().getColumnCount() == 2;
      rows.add(result.getString(1) + (hasTwo ? "|" + result.getString(2) : ""));
    }
    return rows;
  }
}
