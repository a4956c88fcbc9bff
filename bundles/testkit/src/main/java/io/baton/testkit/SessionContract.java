package io.baton.testkit;

import static io.baton.testkit.Checks.refused;
import static io.baton.testkit.Checks.text;
import static io.baton.testkit.Rig.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseConnection;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What a client can change in a session, none of which may reach the next client. */
interface SessionContract {
  @Test
  default void resetKeepsTheDataAndTheConnection(Rig rig) throws Exception {
    String all = rig.items(3);
    TestSession session = rig.logIn();
    session.reset();
    session.open(all).fetch(1);
    session.reset();
    assertThat(session.rows(all)).hasSize(3);
  }

  @Test
  default void resetDropsOrEmptiesTemporaryTables(Rig rig) throws Exception {
    rig.needs(Feature.TEMPORARY_TABLES);
    TestSession session = rig.logIn();
    String table = rig.create(rig.sql().temporaryTable(), session);
    session.execute("insert into " + table + " (id) values (1)");
    String query = "select id from " + table;
    assertThat(session.rows(query)).hasSize(1);
    session.reset();
    try {
      assertThat(session.rows(query)).as("the last client's rows").isEmpty();
    } catch (BatonException dropped) {
      assertThat(dropped.isFatal()).as("whether this is fatal: %s", dropped).isFalse();
    }
  }

  @Test
  default void resetRestoresSettings(Rig rig) throws Exception {
    rig.needs(Feature.SESSION_SETTINGS);
    TestSession session = rig.logIn();
    String initial = session.value(rig.sql().readSetting());
    session.execute(rig.sql().changeSetting());
    assertThat(session.value(rig.sql().readSetting())).isNotEqualTo(initial);
    session.reset();
    assertThat(session.value(rig.sql().readSetting())).isEqualTo(initial);
  }

  @Test
  default void lastInsertIdLastsUntilTheResetOrIsRefused(Rig rig) throws Exception {
    if (!rig.has(Feature.LAST_INSERT_ID)) {
      refused(rig.logIn().connection()::lastInsertId);
      return;
    }
    String table = rig.create(rig.sql().identityTable(ITEMS));
    TestSession session = rig.logIn();
    for (long id = 1; id <= 2; id++) {
      session.execute("insert into " + table + " (val) values (?)", text("a"));
      assertThat(session.connection().lastInsertId()).isEqualTo(id);
    }
    session.reset();
    try {
      assertThat(session.connection().lastInsertId()).as("the last client's id").isZero();
    } catch (BatonException none) {
      assertThat(none.isFatal()).as("whether this is fatal: %s", none).isFalse();
    }
  }

  @Test
  default void catalogIsSelectedUntilTheResetOrRefused(Rig rig) throws Exception {
    String other = rig.has(Feature.CATALOG_SELECTION) ? rig.create(rig.sql().otherCatalog()) : null;
    TestSession session = rig.logIn();
    DatabaseConnection connection = session.connection();
    String initial = connection.currentCatalog();
    refused(() -> connection.selectCatalog("baton_absent"));
    assertThat(connection.currentCatalog()).isEqualTo(initial);
    if (other != null) {
      connection.selectCatalog(other);
      assertThat(connection.currentCatalog()).isEqualToIgnoringCase(other);
      session.reset();
      assertThat(connection.currentCatalog()).isEqualTo(initial);
    }
  }

  @Test
  default void schemaIsSelectedUntilTheResetOrRefused(Rig rig) throws Exception {
    if (!rig.has(Feature.SCHEMA_SELECTION)) {
      refused(() -> rig.logIn().connection().selectSchema("baton_absent"));
      return;
    }
    String other = rig.create(rig.sql().otherSchema());
    TestSession session = rig.logIn();
    String initial = session.connection().currentSchema();
    session.connection().selectSchema(other);
    assertThat(session.connection().currentSchema()).isEqualToIgnoringCase(other);
    session.reset();
    assertThat(session.connection().currentSchema()).isEqualTo(initial);
  }

  @Test
  default void changedUserOutlastsAReset(Rig rig) throws Exception {
    rig.needs(Feature.CHANGE_USER);
    String other = rig.create(rig.sql().otherUser());
    TestSession session = rig.logIn();
    DatabaseConnection connection = session.connection();
    String initial = connection.currentUser();
    connection.changeUser(other, SqlDialect.OTHER_PASSWORD);
    session.reset();
    // Some databases add the host, as in user@localhost.
    assertThat(connection.currentUser()).matches("(?i)" + Pattern.quote(other) + "(@.*)?");
    ConnectString configured = rig.connectString();
    connection.changeUser(configured.text("user", ""), configured.text("password", ""));
    assertThat(connection.currentUser()).isEqualTo(initial);
  }

  @Test
  default void refusedChangeOfUserKeepsTheOldOne(Rig rig) throws Exception {
    rig.needs(Feature.CHANGE_USER, Feature.PASSWORDS);
    String other = rig.create(rig.sql().otherUser());
    TestSession session = rig.logIn();
    DatabaseConnection connection = session.connection();
    String initial = connection.currentUser();
    String wrong = "n0t-the-Secret";
    assertThat(refused(() -> connection.changeUser(other, wrong))).hasMessageNotContaining(wrong);
    connection.ping();
    session.reset();
    assertThat(connection.currentUser()).isEqualTo(initial);
  }
}
