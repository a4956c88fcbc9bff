package io.baton.testkit;

import static io.baton.testkit.Checks.ids;
import static io.baton.testkit.Checks.range;
import static io.baton.testkit.Checks.refused;
import static io.baton.testkit.Rig.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.DatabaseConnection;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Results that are left open, skipped or abandoned. */
interface CursorContract {
  /** More than drivers fetch at once. */
  int MANY = 600;

  @Test
  default void cursorsInterleaveWithEachOtherAndWithAPing(Rig rig) throws Exception {
    String all = rig.items(MANY);
    TestSession session = rig.logIn();
    TestCursor first = session.open(all);
    assertThat(ids(first.fetch(2))).isEqualTo(range(1, 2));
    TestCursor second = session.open(all);
    assertThat(ids(second.fetch(300))).isEqualTo(range(1, 300));
    assertThat(ids(first.fetch(298))).isEqualTo(range(3, 300));
    session.connection().ping();
    assertThat(ids(second.rest())).isEqualTo(range(301, MANY));
    second.close();
    assertThat(ids(first.rest())).isEqualTo(range(301, MANY));
  }

  @Test
  default void resultSurvivesAnotherCursorsErrorAndWrite(Rig rig) throws Exception {
    String all = rig.items(MANY);
    TestSession session = rig.logIn();
    TestCursor reading = session.open(all);
    reading.fetch(1);
    refused(() -> session.execute("selekt nonsense ("));
    if (rig.has(Feature.WRITES)) {
      session.execute("update " + ITEMS + " set val = 'changed' where id = 1");
    }
    assertThat(ids(reading.rest())).isEqualTo(range(2, MANY));
  }

  @Test
  default void resultsSurviveBeginCommitAndRollback(Rig rig) throws Exception {
    rig.needs(Feature.TRANSACTIONS);
    String all = rig.items(MANY);
    TestSession session = rig.logIn();
    DatabaseConnection connection = session.connection();
    TestCursor beforeBegin = session.open(all);
    connection.autoCommitOff();
    TestCursor beforeCommit = session.open(all);
    beforeCommit.fetch(1);
    connection.commit();
    connection.autoCommitOn();
    connection.autoCommitOff();
    TestCursor beforeRollback = session.open(all);
    beforeRollback.fetch(1);
    connection.rollback();
    connection.autoCommitOn();
    assertThat(ids(beforeBegin.rest())).isEqualTo(range(1, MANY));
    assertThat(ids(beforeCommit.rest())).isEqualTo(range(2, MANY));
    assertThat(ids(beforeRollback.rest())).isEqualTo(range(2, MANY));
  }

  @Test
  default void skipsRows(Rig rig) throws Exception {
    String all = rig.items(4);
    TestCursor cursor = rig.logIn().open(all);
    assertThat(List.of(cursor.spi().skipRow(), cursor.spi().skipRow())).containsOnly(true);
    assertThat(ids(cursor.fetch(1))).containsExactly("3");
    assertThat(List.of(cursor.spi().skipRow(), cursor.spi().skipRow()))
        .containsExactly(true, false);
  }

  @Test
  default void halfReadQueryStartsAgainFromItsFirstRow(Rig rig) throws Exception {
    String all = rig.items(5);
    TestCursor cursor = rig.logIn().open(all);
    cursor.fetch(2);
    assertThat(ids(cursor.run(all).rest())).isEqualTo(range(1, 5));
  }

  @Test
  default void hugeResultYieldsItsFirstRowsAndCanBeAbandoned(Rig rig) throws Exception {
    rig.needs(Feature.STREAMING);
    String all = rig.items(100);
    TestSession session = rig.logIn();
    TestCursor cursor = session.open(rig.sql().hugeResult(ITEMS));
    assertThat(cursor.fetch(1000)).hasSize(1000);
    cursor.spi().abandon();
    cursor.close();
    assertThat(session.rows(all)).hasSize(100);
  }
}
