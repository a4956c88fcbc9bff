package io.baton.testkit;

import static io.baton.testkit.Checks.INSERT;
import static io.baton.testkit.Checks.integer;
import static io.baton.testkit.Checks.refused;
import static io.baton.testkit.Checks.text;
import static io.baton.testkit.Checks.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.baton.core.BatonException;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.IsolationLevel;
import io.baton.core.connection.TransactionState;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Transactions and isolation levels. */
interface TransactionContract {
  @Test
  default void autocommitShowsAWriteToOthersAtOnce(Rig rig) throws Exception {
    rig.needs(Feature.WRITES);
    String all = rig.items(0);
    rig.logIn().cursor().run(INSERT, integer(1), text("kept"));
    assertThat(values(rig.logIn().rows(all))).containsExactly("kept");
  }

  @Test
  default void commitKeepsAndRollbackUndoes(Rig rig) throws Exception {
    rig.needs(Feature.WRITES);
    String all = rig.items(0);
    TestSession session = rig.logIn();
    DatabaseConnection connection = session.connection();
    if (!rig.has(Feature.TRANSACTIONS)) {
      refused(connection::autoCommitOff);
      return;
    }
    // One cursor throughout: a prepared statement must outlive the transaction.
    TestCursor cursor = session.cursor();
    connection.autoCommitOff();
    cursor.run(INSERT, integer(1), text("committed"));
    connection.commit();
    connection.autoCommitOn();
    connection.autoCommitOff();
    cursor.run(INSERT, integer(2), text("undone"));
    assertThat(values(session.rows(all))).containsExactly("committed", "undone");
    connection.rollback();
    connection.autoCommitOn();
    cursor.run(INSERT, integer(3), text("autocommitted"));
    assertThat(values(rig.logIn().rows(all))).containsExactly("committed", "autocommitted");
  }

  @Test
  default void rollsBackAfterAnError(Rig rig) throws Exception {
    rig.needs(Feature.WRITES, Feature.TRANSACTIONS);
    String all = rig.items(0);
    TestSession session = withUncommittedRow(rig);
    refused(() -> session.execute(INSERT, integer(1), text("twice")));
    session.connection().rollback();
    session.connection().autoCommitOn();
    assertThat(session.rows(all)).isEmpty();
  }

  @Test
  default void logOutDoesNotCommit(Rig rig) throws Exception {
    rig.needs(Feature.WRITES, Feature.TRANSACTIONS);
    String all = rig.items(0);
    withUncommittedRow(rig).logOut();
    assertThat(rig.logIn().rows(all)).isEmpty();
  }

  @Test
  default void transactionStateIsNeverWrong(Rig rig) throws Exception {
    rig.items(0);
    assertState(rig, rig.logIn(), TransactionState.IDLE);
    if (rig.has(Feature.WRITES) && rig.has(Feature.TRANSACTIONS)) {
      TestSession session = withUncommittedRow(rig);
      assertState(rig, session, TransactionState.OPEN);
      session.connection().commit();
      session.connection().autoCommitOn();
      assertState(rig, session, TransactionState.IDLE);
    }
  }

  @Test
  default void transactionStateFollowsSql(Rig rig) throws Exception {
    rig.needs(Feature.WRITES, Feature.TRANSACTIONS, Feature.TRANSACTION_STATE);
    assumeTrue(!rig.sql().begin().isEmpty(), "No statement opens a transaction.");
    String all = rig.items(0);
    TestSession session = rig.logIn();
    session.execute(rig.sql().begin());
    session.execute(INSERT, integer(1), text("undone"));
    assertState(rig, session, TransactionState.OPEN);
    session.execute("rollback");
    assertState(rig, session, TransactionState.IDLE);
    assertThat(session.rows(all)).isEmpty();
  }

  @Test
  default void isolationLevelsAreSetOrRefused(Rig rig) throws Exception {
    DatabaseConnection connection = rig.logIn().connection();
    refused(() -> connection.setIsolationLevel("no such level"));
    if (!rig.has(Feature.ISOLATION_LEVELS)) {
      return;
    }
    Map<IsolationLevel, String> names = connection.isolationLevelNames();
    assertThat(names).containsKey(connection.defaultIsolationLevel());
    for (Map.Entry<IsolationLevel, String> wanted : names.entrySet()) {
      connection.setIsolationLevel(wanted.getValue());
      String actual = connection.isolationLevel();
      assertThat(names.entrySet())
          .as("'%s' being '%s' or, as the standard allows, stricter", actual, wanted.getValue())
          .anyMatch(
              level ->
                  level.getValue().equalsIgnoreCase(actual)
                      && level.getKey().compareTo(wanted.getKey()) >= 0);
    }
  }

  @Test
  default void resetRestoresTheIsolationLevel(Rig rig) throws Exception {
    rig.needs(Feature.ISOLATION_LEVELS);
    TestSession session = rig.logIn();
    String initial = session.connection().isolationLevel();
    for (String level : session.connection().isolationLevelNames().values()) {
      session.connection().setIsolationLevel(level);
      session.reset();
      assertThat(session.connection().isolationLevel()).isEqualTo(initial);
    }
  }

  private static TestSession withUncommittedRow(Rig rig) throws BatonException {
    TestSession session = rig.logIn();
    session.connection().autoCommitOff();
    session.execute(INSERT, integer(1), text("uncommitted"));
    return session;
  }

  private static void assertState(Rig rig, TestSession session, TransactionState expected) {
    assertThat(session.connection().transactionState())
        .isIn(expected, rig.has(Feature.TRANSACTION_STATE) ? expected : TransactionState.UNKNOWN);
  }
}
