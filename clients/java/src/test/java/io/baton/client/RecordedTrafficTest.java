package io.baton.client;

import static io.baton.client.ScriptedServer.onSocket;
import static io.baton.client.ScriptedServer.onTcp;
import static io.baton.client.Step.END_SESSION;
import static io.baton.client.Step.recorded;
import static io.baton.client.Wire.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The client sends what SQL Relay's own did, byte for byte, and understands the real replies. */
@Timeout(60)
class RecordedTrafficTest {

  @Test
  void asksForServerFactsOverAUnixSocket(@TempDir Path folder) throws Exception {
    try (var server = onSocket(folder.resolve("s"), recorded("login-ok"));
        var connection = server.client().build()) {
      connection.ping();
      assertThat(connection.identify()).isEqualTo("sqlite");
      assertThat(connection.databaseVersion()).isEqualTo("3.40.1");
      assertThat(connection.serverVersion()).isEqualTo("2.3.0");
      assertThat(connection.bindFormat()).isEqualTo(":*");
      assertThat(connection.nextvalFormat()).isEmpty();
      assertThat(connection.currentDatabase()).isEqualTo("test.db");
      assertThat(connection.currentCatalog()).isEqualTo("test.db");
      assertThat(connection.currentSchema()).isEmpty();
      assertThat(connection.databaseIsSchema()).isFalse();
      assertThat(connection.currentUser()).isEqualTo("dbuser");
    }
  }

  @Test
  void reportsAWrongPasswordToAPingAndToAQuery() throws Exception {
    List<Step> steps = recorded("login-bad");
    try (var server = onTcp(steps.subList(0, 1), steps.subList(2, 3));
        var connection = server.client().password("wrong").build()) {
      for (RelayException e :
          List.of(
              assertThrows(RelayException.class, connection::ping),
              assertThrows(RelayException.class, () -> connection.cursor().execute("select 1")))) {
        assertThat(e).hasMessage("Authentication Error.");
        assertThat(e.number()).isEqualTo(900012);
        assertThat(e.isSessionLost()).isTrue();
      }
    }
  }

  @Test
  void selectsWithAndWithoutColumnInfo() throws Exception {
    try (var server = onTcp(recorded("select"));
        var connection = server.client().build()) {
      connection.setClientInfo("demo");
      RelayCursor cursor = connection.cursor().execute("select id, name, price from t order by id");
      assertThat(cursor.columns()).hasToString("[id INTEGER, name STRING, price FLOAT]");
      assertThat(cursor.columns())
          .extracting(Column::isNullable)
          .containsExactly(false, true, true);
      assertThat(cursor.columns()).extracting(Column::table).containsOnly("t");
      assertThat(cursor.totalRows()).isEmpty();
      assertThat(rows(cursor)).containsExactly("1|one|1.5", "2|two|2.0");

      cursor.setColumnInfo(false).execute("select id from t order by id");
      assertThat(cursor.columns()).isEmpty();
      assertThat(rows(cursor)).containsExactly("1", "2");
    }
  }

  @Test
  void keepsNullsEmptyStringsAndBytesApartAcrossSessions() throws Exception {
    List<Step> steps = recorded("nulls-blobs");
    byte[] blob = {0, 1, -2, -1};
    try (var server = onTcp(steps.subList(0, 3), steps.subList(3, 6));
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor().execute("select null as a, '' as b, 'x' as c");
      assertThat(rows(cursor)).containsExactly("null||x");
      assertThat(rows(cursor.execute("select id from t where id < 0"))).isEmpty();
      connection.endSession();

      cursor.prepare("insert into b values (:1), (:2), (:3)").bind("1", BindValue.blob(blob));
      cursor.bind("2", BindValue.blob(new byte[0])).bind("3", BindValue.blob(null)).execute();
      cursor.execute("select v from b");
      for (byte[] expected : new byte[][] {blob, {}, null}) {
        assertThat(cursor.next()).isTrue();
        assertThat(cursor.getBytes(0)).isEqualTo(expected);
      }
    }
  }

  @Test
  void countsAffectedRows() throws Exception {
    try (var server = onTcp(recorded("dml"));
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor().execute("insert into w (v) values ('a'), ('b')");
      assertThat(cursor.columnCount()).isZero();
      assertThat(cursor.next()).isFalse();
      assertThat(connection.lastInsertId()).isEqualTo(2);
      assertThat(cursor.execute("update w set v = 'c'").affectedRows()).hasValue(2);
      assertThat(cursor.execute("delete from w").affectedRows()).hasValue(2);
    }
  }

  @Test
  void survivesErrorsInPrepareExecuteAndFetch() throws Exception {
    List<Step> steps = recorded("error");
    steps.remove(4); // an output bind
    try (var server = onTcp(steps);
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor();
      assertThatThrownBy(() -> cursor.execute("select * from missing"))
          .hasMessage("no such table: missing");
      RelayException duplicate =
          assertThrows(
              RelayException.class, () -> cursor.execute("insert into t values (1, 'dup', 0)"));
      assertThat(duplicate.number()).isEqualTo(19);
      assertThat(duplicate.isSessionLost()).isFalse();

      cursor.execute("select abs(-9223372036854775807 - i) as v from n");
      assertThat(cursor.next()).isTrue();
      assertThat(cursor.getString(0)).isEqualTo("9223372036854775807");
      assertThrows(RelayException.class, cursor::next);
      assertThrows(RelayException.class, cursor::next);
      assertThatThrownBy(() -> connection.setTransactionModel("bogus"))
          .hasMessage("invalid transaction model: bogus");
    }
  }

  @Test
  void bindsEveryType() throws Exception {
    try (var server = onTcp(recorded("binds-input"));
        var connection = server.client().build()) {
      RelayCursor cursor =
          connection
              .cursor()
              .setColumnInfo(false)
              .prepare("select :n, :s, :i, :d, :b, :c, substr(:t, 1, 19), :a")
              .bind("n", BindValue.NULL)
              .bind("s", "text")
              .bind("i", -2)
              .bind("d", BindValue.decimal(1.5, 4, 2))
              .bind("b", BindValue.blob(new byte[] {0, -1}))
              .bind("c", BindValue.clob("clob"))
              .bind("t", BindValue.timestamp(LocalDateTime.of(2001, 2, 3, 4, 5, 6, 7000), "UTC"))
              .bind("a", BindValue.array("{1,2}"))
              .execute();
      assertThat(cursor.next()).isTrue();
      assertThat(cursor.getString(6)).isEqualTo("2001-02-03 04:05:06");
    }
  }

  @Test
  void reExecutesOnlyOnACursorThatItStillHolds() throws Exception {
    List<Step> steps = recorded("reexecute");
    Step first = steps.get(0);
    Step afterAbort =
        new Step("000200010000" + first.request().substring(Wire.LOGIN.length()), first.reply());
    try (var server =
            onTcp(
                List.of(first, steps.get(1), afterAbort, END_SESSION),
                List.of(first, END_SESSION));
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor().prepare("select name from t where id = ?");
      assertThat(rows(cursor.bind("1", 1).execute())).containsExactly("one");
      assertThat(rows(cursor.bind("1", 2).execute())).containsExactly("two");
      cursor.closeResultSet();
      assertThat(rows(cursor.bind("1", 1).execute())).containsExactly("one");
      connection.endSession();
      assertThat(rows(cursor.execute())).containsExactly("one");
    }
  }

  @Test
  void fetchesInBatchesAndSkipsOnTheServer() throws Exception {
    List<Step> steps = recorded("fetch-chunked");
    steps.subList(4, 6).clear(); // lazy fetching
    try (var server = onTcp(steps);
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor().setColumnInfo(false).setResultBufferSize(2);
      assertThat(cursor.execute("select i from n order by i").skip(2).next()).isTrue();
      assertThat(cursor.getString(0)).isEqualTo("2");
      assertThat(rows(cursor.skip(3))).containsExactly("6", "7");
      assertThat(cursor.rowIndex()).isEqualTo(7);
    }
  }

  @Test
  void interleavesCursorsAndCopesWithNoneBeingFree() throws Exception {
    try (var server = onTcp(recorded("two-cursors"));
        var connection = server.client().build()) {
      RelayCursor a = connection.cursor().setResultBufferSize(1);
      RelayCursor b = connection.cursor().setResultBufferSize(1);
      RelayCursor c = connection.cursor();
      a.execute("select i from n order by i");
      b.execute("select name from t order by id");
      assertThat(a.skip(1).next() && b.skip(1).next()).isTrue();
      assertThat(a.getString(0) + b.getString(0)).isEqualTo("1two");
      assertThat(assertThrows(RelayException.class, () -> c.execute("select 1")).number())
          .isEqualTo(900000);
      a.close();
      assertThat(rows(c.execute())).containsExactly("1");
    }
  }

  @Test
  void controlsTransactions() throws Exception {
    try (var server = onTcp(recorded("transactions"));
        var connection = server.client().build()) {
      RelayCursor cursor = connection.cursor();
      assertThat(connection.defaultTransactionModel()).isEqualTo("explicit");
      assertThat(connection.autoCommit()).isTrue();
      connection.setAutoCommit(false);
      assertThat(connection.inTransaction()).isTrue();
      cursor.execute("insert into w (v) values ('x')");
      connection.rollback();
      assertThat(connection.autoCommit()).isTrue();
      connection.begin();
      assertThat(connection.autoCommit()).isFalse();
      connection.commit();
      connection.commit();
      cursor.execute("begin");
      assertThat(connection.inTransaction()).isTrue();
      cursor.execute("commit");
      connection.setTransactionModel("implicit");
      assertThat(connection.transactionModel()).isEqualTo("implicit");
      connection.commit();
      assertThat(connection.inTransaction()).isTrue();
      connection.setAutoCommit(true);
      assertThat(connection.inTransaction()).isFalse();
      assertThat(connection.defaultIsolationLevel()).isEqualTo("SERIALIZABLE");
      connection.setIsolationLevel("0");
      assertThat(connection.isolationLevel()).isEqualTo("0");
      assertThatThrownBy(() -> connection.setIsolationLevel("bogus"))
          .hasMessageContaining("no reason");
    }
  }

  @Test
  void resumesASuspendedResultOnAnotherConnection() throws Exception {
    List<Step> steps = recorded("suspend-resume");
    try (var parked = onTcp(steps.subList(2, 5));
        var server =
            onTcp(
                List.of(
                    steps.get(0), steps.get(1).answering("00010000" + Wire.u16(parked.port()))));
        var first = server.client().build();
        var second = server.client().build()) {
      RelayCursor cursor = first.cursor().setResultBufferSize(3);
      int id = cursor.execute("select i from n order by i").suspendResultSet();
      second.resumeSession(first.suspendSession());
      assertThatThrownBy(() -> rows(cursor)).hasMessageContaining("suspended");

      RelayCursor resumed = second.cursor().setResultBufferSize(3).resumeResultSet(id);
      assertThat(rows(resumed)).containsExactly("3", "4", "5", "6", "7");
      assertThat(resumed.rowIndex()).isEqualTo(7);
    }
  }
}
