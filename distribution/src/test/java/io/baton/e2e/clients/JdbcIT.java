package io.baton.e2e.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Sql;
import io.baton.testservers.MyServer;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDBC driver on each database. */
@Timeout(120)
class JdbcIT {
  /** The remaining rows, each with its fields joined by {@code |}. */
  static List<String> rows(ResultSet result, String... labels) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      List<String> fields = new ArrayList<>();
      for (int i = 0;
          i < (labels.length > 0 ? labels.length : result.getMetaData().getColumnCount());
          i++) {
        fields.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
      }
      rows.add(String.join("|", fields));
    }
    return rows;
  }

  private static String stateOf(Statement statement, String sql) {
    return catchThrowableOfType(SQLException.class, () -> statement.execute(sql)).getSQLState();
  }

  @ParameterizedTest
  @EnumSource
  void valuesAndNullsOfEveryTypeComeBack(JavaTarget db) throws Exception {
    List<Object> values =
        List.of(
            7,
            Long.MIN_VALUE,
            new BigDecimal("12345.67"),
            1e-9 / 3,
            true,
            "it's \\ ? é😀",
            new byte[] {0, -1, '\''},
            LocalDate.of(2001, 2, 3),
            LocalTime.of(4, 5, 6),
            Timestamp.valueOf("2001-02-03 04:05:06.789"),
            OffsetDateTime.parse("2001-02-03T04:05:06+05:45").toInstant());
    String stamp = db == JavaTarget.MYSQL ? "datetime(6)" : "timestamp";
    String table =
        db.table(
            "a int, b bigint, c decimal(10,2), d double precision, e boolean, f varchar(20), g %s, h date, i time, j %s, k %s"
                .formatted(db.blob, stamp, db == JavaTarget.POSTGRESQL ? "timestamptz" : stamp));
    try (Connection connection = db.jdbc();
        PreparedStatement insert =
            connection.prepareStatement(
                "insert into " + table + " values (?" + ", ?".repeat(10) + ") -- ?");
        PreparedStatement select =
            connection.prepareStatement(
                "select * from " + table + " where a = ? or a is null order by coalesce(a, 9)")) {
      for (boolean nulls : List.of(false, true)) {
        for (int i = 0; i < values.size(); i++) {
          insert.setObject(i + 1, nulls ? null : values.get(i));
        }
        assertThat(insert.executeUpdate()).isEqualTo(1);
      }
      select.setInt(1, 7);
      ResultSet result = select.executeQuery();
      assertThat(result.isBeforeFirst() && result.next()).isTrue();
      for (int i = 0; i < values.size(); i++) {
        assertThat((Object) result.getObject(i + 1, values.get(i).getClass()))
            .isEqualTo(values.get(i));
        assertThat(result.getObject(i + 1).getClass().getName())
            .isEqualTo(result.getMetaData().getColumnClassName(i + 1));
      }
      assertThat(result.getObject("G")).isInstanceOf(byte[].class);
      assertThat(result.next()).isTrue();
      assertThat(result.getInt("a") == 0 && result.wasNull()).isTrue();
      assertThat(result.getTimestamp("j")).isNull();
      assertThat(result.next()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void transactionsChainAndClosingRollsBack(JavaTarget db) throws Exception {
    String table = db.table("n int");
    String select = "select n from " + table + " order by n";
    try (Connection connection = db.jdbc();
        Statement statement = connection.createStatement()) {
      String insert = "insert into " + table + " values (%d)";
      statement.executeUpdate(insert.formatted(1));
      assertThat(db.rows(select)).containsExactly("1");
      connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      assertThat(connection.getTransactionIsolation())
          .isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
      connection.setAutoCommit(false);
      statement.executeUpdate(insert.formatted(2));
      Savepoint savepoint = connection.setSavepoint("any 'name'");
      statement.executeUpdate(insert.formatted(3));
      connection.rollback(savepoint);
      connection.commit();
      statement.executeUpdate(insert.formatted(4));
      connection.rollback();
      statement.executeUpdate(insert.formatted(5));
      connection.setAutoCommit(true);
      connection.setAutoCommit(false);
      statement.executeUpdate(insert.formatted(6));
    }
    assertThat(db.rows(select)).containsExactly("1", "2", "5");
  }

  @ParameterizedTest
  @EnumSource
  void batchesGiveCountsAndKeysAndStopAtAFailure(JavaTarget db) throws Exception {
    String table = db.table("id " + db.generatedKey + ", name varchar(9) not null");
    String sql = "insert into " + table + " (name) values (?)";
    try (Connection connection = db.jdbc();
        PreparedStatement insert =
            connection.prepareStatement(sql + "; -- done", Statement.RETURN_GENERATED_KEYS);
        Statement statement = connection.createStatement()) {
      for (String name : List.of("a", "b")) {
        insert.setString(1, name);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).containsExactly(1, 1);
      assertThat(rows(insert.getGeneratedKeys()))
          .map(row -> row.substring(0, 1))
          .containsExactly("1", "2");
      assertThat(statement.executeUpdate(sql.replace("?", "'c'"), new String[] {"id"}))
          .isEqualTo(1);
      assertThat(rows(statement.getGeneratedKeys(), "id")).containsExactly("3");
      statement.executeUpdate(sql.replace("?", "'d'"), new int[] {1});
      assertThat(rows(statement.getGeneratedKeys())).containsExactly("4");

      statement.addBatch("update " + table + " set name = 'x'");
      statement.addBatch(sql.replace("?", "null"));
      statement.addBatch("delete from " + table);
      BatchUpdateException failure =
          catchThrowableOfType(BatchUpdateException.class, statement::executeBatch);
      assertThat(failure.getUpdateCounts()).containsExactly(4);
      assertThat(failure.getSQLState()).startsWith("23");
      assertThat(db.rows("select count(*) from " + table)).containsExactly("4");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SQLITE, 23505 23502 23514 42S02 42S22 42000",
    "POSTGRESQL, 23505 23502 23514 42P01 42703 42601",
    "MYSQL, 23000 23000 23000 42S02 42S22 42000",
    "FIREBIRD, 23505 23502 23514 42S02 42S22 42000"
  })
  void errorsHaveSqlStates(JavaTarget db, String states) throws Exception {
    // MySQL itself has no state for a failed check.
    String expected = MyServer.isMysql() ? states.replace("23000 42S02", "HY000 42S02") : states;
    String table = db.table("id int primary key, n int not null check (n > 0)");
    try (Connection connection = db.jdbc();
        Statement statement = connection.createStatement()) {
      String insert = "insert into " + table + " values ";
      statement.execute(insert + "(1, 1)");
      assertThat(
              List.of(
                  insert + "(1, 1)",
                  insert + "(2, null)",
                  insert + "(2, 0)",
                  "select * from java_absent",
                  "select absent from " + table,
                  "selec 1"))
          .map(sql -> stateOf(statement, sql))
          .containsExactly(expected.split(" ", -1));
      assertThatThrownBy(() -> connection.prepareStatement(insert + "(?, ?)").execute())
          .hasMessageContaining("Parameter 1 has no value");
    }
    assertThatThrownBy(() -> DriverManager.getConnection(db.url(), Baton.USER, "wrong"))
        .isInstanceOf(SQLInvalidAuthorizationSpecException.class);
  }

  @ParameterizedTest
  @EnumSource
  void manyStatementsShareFewCursorsWhileAResultIsOpen(JavaTarget db) throws Exception {
    String table = db.numbers(12);
    try (Connection connection = db.jdbc();
        Statement outer = connection.createStatement()) {
      connection.setAutoCommit(false);
      outer.setFetchSize(2);
      outer.setMaxRows(9);
      List<String> seen = new ArrayList<>();
      for (ResultSet numbers = outer.executeQuery("select n from " + table + " order by n");
          numbers.next(); ) {
        PreparedStatement leftOpen =
            connection.prepareStatement("select n from " + table + " where n = ?");
        leftOpen.setInt(1, numbers.getInt(1));
        seen.addAll(rows(leftOpen.executeQuery()));
        connection.commit();
      }
      assertThat(String.join("", seen)).isEqualTo("012345678");
    }
  }

  @ParameterizedTest
  @CsvSource({"SQLITE, SQLite", "POSTGRESQL, PostgreSQL", "MYSQL, MariaDB", "FIREBIRD, Firebird"})
  void metadataDescribesTheDatabase(JavaTarget db, String product) throws Exception {
    db.run(
        "create table java_meta (id int not null primary key, name varchar(9))",
        "create table javaxmeta (other int)",
        "create index java_meta_name on java_meta (name)");
    try (Connection connection = db.jdbc()) {
      DatabaseMetaData meta = connection.getMetaData();
      String table = meta.storesUpperCaseIdentifiers() ? "JAVA_META" : "java_meta";
      assertThat(meta.getDatabaseProductName())
          .isEqualTo(MyServer.isMysql() ? product.replace("MariaDB", "MySQL") : product);
      assertThat(meta.getDatabaseMajorVersion()).isGreaterThanOrEqualTo(3);
      assertThat(meta.getURL()).doesNotContain(Baton.PASSWORD);
      assertThat(meta.supportsTransactionIsolationLevel(meta.getDefaultTransactionIsolation()))
          .isTrue();
      assertThat(rows(meta.getTables(null, null, table, new String[] {"TABLE"}))).hasSize(2);
      assertThat(rows(meta.getTables(null, null, table, new String[] {"VIEW"}))).isEmpty();
      assertThat(
              rows(
                  meta.getColumns(
                      connection.getCatalog(),
                      connection.getSchema(),
                      table.replace("_", "\\_"),
                      "%"),
                  "COLUMN_NAME",
                  "DATA_TYPE",
                  "IS_NULLABLE"))
          .map(row -> row.toLowerCase(Locale.ROOT))
          .containsExactly("id|" + Types.INTEGER + "|no", "name|" + Types.VARCHAR + "|yes");
      assertThat(rows(meta.getColumns(null, null, "java_absent", null))).isEmpty();
      assertThat(rows(meta.getPrimaryKeys(null, null, table), "COLUMN_NAME"))
          .singleElement()
          .asString()
          .isEqualToIgnoringCase("id");
      assertThat(rows(meta.getIndexInfo(null, null, table, false, true), "COLUMN_NAME"))
          .anyMatch("name"::equalsIgnoreCase);
      assertThat(rows(meta.getIndexInfo(null, null, table, true, true), "COLUMN_NAME"))
          .noneMatch("name"::equalsIgnoreCase);
      assertThat(rows(meta.getTypeInfo())).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          POSTGRESQL | (a int, out b int, inout c varchar) language sql as $$ select a * 2, concat(c, '!') $$ | language sql as 'select a + 1'
          MYSQL      | (a int, out b int, inout c varchar(9)) set b = a * 2, c = concat(c, '!')                | return a + 1
          FIREBIRD   | "(a int, c varchar(9)) returns (b int, d varchar(9)) as begin b = a * 2; d = c || '!'; end" | as begin return a + 1; end
          """)
  void callsFillTheirOutputs(JavaTarget db, String procedure, String function) throws Exception {
    db.run(
        "create procedure jdbc_double" + procedure,
        "create function jdbc_next(a int) returns int " + function);
    try (Connection connection = db.jdbc();
        CallableStatement call = connection.prepareCall("{call jdbc_double(?, ?, ?)}");
        CallableStatement next = connection.prepareCall("{? = call jdbc_next(?)}")) {
      call.registerOutParameter(2, Types.INTEGER);
      call.registerOutParameter(3, Types.VARCHAR);
      call.setString(3, "hi");
      call.setInt(1, 21);
      assertThat(call.execute()).isFalse();
      assertThat(List.of(call.getObject(2), call.getString(3))).containsExactly(42, "hi!");
      call.setNull(1, Types.INTEGER);
      call.execute();
      assertThat(call.getInt(2) == 0 && call.wasNull()).isTrue();

      for (int leftOpen = 0; leftOpen < 6; leftOpen++) {
        CallableStatement another = connection.prepareCall("{call jdbc_double(1, ?, ?)}");
        another.registerOutParameter(1, Types.INTEGER);
        another.registerOutParameter(2, Types.VARCHAR);
        another.setString(2, "");
        another.execute();
        assertThat(another.getInt(1)).isEqualTo(2);
      }

      next.registerOutParameter(1, Types.INTEGER);
      next.setInt(2, 6);
      next.execute();
      assertThat(next.getInt(1)).isEqualTo(7);
      assertThat(
              rows(connection.getMetaData().getProcedureColumns(null, null, "jdbc_double", null)))
          .hasSizeGreaterThanOrEqualTo(3);
    }
  }

  @Test
  void aCallGivesSeveralResultSetsOrACursor() throws Exception {
    JavaTarget.MYSQL.run("create procedure jdbc_two() begin select 1; select 2; end");
    JavaTarget.POSTGRESQL.run(
        "create function jdbc_series(n int) returns refcursor language plpgsql as $$ declare c refcursor; begin open c for select generate_series(1, n); return c; end $$");
    try (Connection mysql = JavaTarget.MYSQL.jdbc();
        Connection postgresql = JavaTarget.POSTGRESQL.jdbc()) {
      CallableStatement two = mysql.prepareCall("{call jdbc_two}");
      List<String> all = new ArrayList<>();
      for (boolean more = two.execute();
          more || two.getUpdateCount() != -1;
          more = two.getMoreResults()) {
        all.addAll(more ? rows(two.getResultSet()) : List.of());
        mysql.createStatement().execute("do 1");
      }
      assertThat(all).containsExactly("1", "2");

      CallableStatement series = postgresql.prepareCall("{? = call jdbc_series(?)}");
      series.registerOutParameter(1, Types.REF_CURSOR);
      series.setInt(2, 3);
      series.execute();
      assertThat(rows(series.getObject(1, ResultSet.class))).containsExactly("1", "2", "3");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HY008", "HYT00"})
  void aCancelOrATimeoutEndsTheWaitAndClosesTheConnection(String state) throws Exception {
    JavaTarget db = JavaTarget.POSTGRESQL;
    String lock = "select pg_advisory_xact_lock(5002)";
    try (RelayConnection blocker = db.connect();
        Connection connection = db.jdbc();
        Statement statement = connection.createStatement()) {
      blocker.begin();
      Sql.run(blocker, lock);
      statement.cancel();
      statement.setQueryTimeout(state.equals("HYT00") ? 1 : 0);
      var failure = CompletableFuture.supplyAsync(() -> stateOf(statement, lock));
      while (state.equals("HY008") && !failure.isDone()) {
        statement.cancel();
      }
      assertThat(failure.get()).isEqualTo(state);
      assertThat(connection.isClosed()).isTrue();
    }
  }

  @Test
  void mysqlsBinaryCollationIsTextAndItsBinaryColumnsAreBytes() throws Exception {
    JavaTarget db = JavaTarget.MYSQL;
    String table =
        db.table(
            "a varchar(5) collate utf8mb4_bin, b varbinary(5), c binary(4), d int unsigned, e bit(1)");
    db.run("insert into " + table + " values ('a', 'b', x'ff000000', 4294967295, 0)");
    try (Connection connection = db.jdbc()) {
      ResultSet result = connection.createStatement().executeQuery("select * from " + table);
      assertThat(result.next()).isTrue();
      assertThat(
              List.of(
                  result.getObject(1),
                  result.getObject(2),
                  result.getObject(3),
                  result.getObject(4),
                  result.getBoolean(5)))
          .containsExactly("a", new byte[] {'b'}, new byte[] {-1, 0, 0, 0}, 4294967295L, false);
    }
  }
}
