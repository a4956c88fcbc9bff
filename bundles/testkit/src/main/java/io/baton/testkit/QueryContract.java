package io.baton.testkit;

import static io.baton.testkit.Checks.INSERT;
import static io.baton.testkit.Checks.integer;
import static io.baton.testkit.Checks.refused;
import static io.baton.testkit.Checks.text;
import static io.baton.testkit.Checks.values;
import static io.baton.testkit.Rig.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.DatabaseCursor;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Statements, their counts and their errors. */
interface QueryContract {
  @Test
  default void queryReturnsItsRows(Rig rig) throws Exception {
    String all = rig.items(2);
    TestCursor cursor = rig.logIn().open(all);
    assertThat(cursor.spi().totalRows()).isIn(2L, DatabaseCursor.UNKNOWN_COUNT);
    assertThat(cursor.rest()).isEqualTo(List.of(List.of("1", "item 1"), List.of("2", "item 2")));
    assertThat(cursor.spi().fetchRow()).as("a fetch after the end").isFalse();
    assertThat(cursor.nextResultSet()).as("a second result set").isFalse();
  }

  @Test
  default void emptyResultHasColumns(Rig rig) throws Exception {
    String all = rig.items(0);
    TestCursor cursor = rig.logIn().open(all);
    assertThat(cursor.columns()).hasSize(2);
    assertThat(cursor.rest()).isEmpty();
  }

  @Test
  default void errorsLeaveTheCursorAndTheConnectionUsable(Rig rig) throws Exception {
    String all = rig.items(1);
    TestSession session = rig.logIn();
    TestCursor cursor = session.cursor();
    for (String bad : List.of("selekt nonsense (", rig.sql().selectAll("baton_absent"))) {
      refused(() -> cursor.run(bad).rest());
      refused(() -> cursor.run(bad).rest());
      assertThat(cursor.run(all).rest()).hasSize(1);
    }
    session.connection().ping();
  }

  @Test
  default void writesCountTheirRowsOrAreRefused(Rig rig) throws Exception {
    String all = rig.items(3);
    TestSession session = rig.logIn();
    String insert = "insert into " + ITEMS + " (id, val) values (4, 'four')";
    if (!rig.has(Feature.WRITES)) {
      refused(() -> session.execute(insert));
      assertThat(session.rows(all)).hasSize(3);
      return;
    }
    TestCursor cursor = session.cursor();
    assertThat(cursor.run(insert).affectedRows()).isEqualTo(1);
    assertThat(cursor.columns()).as("the columns of an insert").isEmpty();
    assertThat(cursor.spi().fetchRow()).as("a row from an insert").isFalse();
    String update = "update " + ITEMS + " set val = 'new' where id > ";
    assertThat(cursor.run(update + "1").affectedRows()).isEqualTo(3);
    assertThat(cursor.run(update + "9").affectedRows()).isZero();
    assertThat(cursor.run("delete from " + ITEMS + " where id < 3").affectedRows()).isEqualTo(2);
    assertThat(values(session.rows(all))).containsExactly("new", "new");
  }

  @Test
  default void statementRunsAgainAfterBreakingAConstraint(Rig rig) throws Exception {
    rig.needs(Feature.WRITES);
    String all = rig.items(1);
    TestCursor cursor = rig.logIn().cursor();
    refused(() -> cursor.run(INSERT, integer(1), text("twice")));
    cursor.run(INSERT, integer(2), text("once"));
    assertThat(values(cursor.run(all).rest())).containsExactly("item 1", "once");
  }
}
