package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Jars;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The stock filters. */
class FiltersIT {
  private static final String STOCK =
      """
      <filters>
        <filter module="string" pattern="Secret" error="no secrets" errornumber="71"/>
        <filter module="string" pattern="hidden" ignorecase="yes"/>
        <filter module="string" pattern="select" enabled="no"/>
        <filter module="regex" pattern="^use .*other" errornumber="72"/>
        <filter module="patterns" errornumber="73">
          <pattern pattern="truncate" type="cistring" scope="outsidequotes"/>
          <pattern pattern="^[0-9]{4}$" type="regex" scope="insidequotes"/>
          <pattern pattern="(.*z){12}\\1[0-9]" type="regex"/>
        </filter>
      </filters>
      """;
  private static final String AROUND_A_TRANSLATION =
      """
      <filters>
        <filter module="string" pattern="early" when="before" errornumber="1"/>
        <filter module="string" pattern="late" errornumber="2"/>
      </filters>
      <querytranslations><querytranslation module="patterns">
        <pattern from="early" to="a"/><pattern from="late" to="b"/>
        <pattern from="soon" to="early"/><pattern from="tardy" to="late"/>
      </querytranslation></querytranslations>
      """;
  private static final String ALLOWLIST =
      "<filters><filter module='allowlist' mode='%s' file='%s' errornumber='74'/></filters>";

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    baton
        .sqlite("stock", "", STOCK)
        .sqlite("fake", "fakeinputbindvariables='yes'", STOCK)
        .sqlite("when", "", AROUND_A_TRANSLATION)
        .sqlite("learn", "", ALLOWLIST.formatted("learn", baton.file("app.allowlist")))
        .sqlite("enforce", "", ALLOWLIST.formatted("enforce", baton.file("app.allowlist")))
        .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @Test
  void firstFilterThatMatchesRefusesAndTheSessionGoesOn() throws Exception {
    try (RelayConnection connection = baton.connect("stock")) {
      RelayException refusal = Sql.failure(connection, "select 'Secret hidden'");
      assertThat(refusal).hasMessage("no secrets");
      assertThat(refusal.number()).isEqualTo(71);
      assertThat(Sql.failure(connection, "select 'HIDDEN'"))
          .hasMessageContaining("refused by a filter");
      assertThat(Sql.failure(connection, "select 1 [it's]; TRUNCATE t").number()).isEqualTo(73);
      assertThat(Sql.failure(connection, "select '1234'").number()).isEqualTo(73);
      assertThat(Sql.failure(connection, "select '" + "z".repeat(999) + "'"))
          .hasMessageContaining("takes too long");
      assertThat(Sql.value(connection, "select /* it's */ 'truncate', 'secret', 1234"))
          .isEqualTo("truncate|secret|1234");
    }
  }

  @Test
  void refusedStatementCannotBeExecutedAgain() throws Exception {
    try (RelayConnection connection = baton.connect("stock");
        RelayCursor cursor = connection.cursor()) {
      cursor.execute("select 1");
      cursor.prepare("select 'Secret'");
      assertThatThrownBy(cursor::execute).hasMessage("no secrets");
      assertThatThrownBy(cursor::execute).hasMessage("no secrets");
    }
  }

  @Test
  void fakeBindsAreFilteredAtEveryExecution() throws Exception {
    try (RelayConnection connection = baton.connect("fake");
        RelayCursor cursor = connection.cursor().prepare("select ?")) {
      assertThat(Sql.rows(cursor.bind("1", "' truncate").execute())).containsExactly("' truncate");
      assertThatThrownBy(() -> cursor.bind("1", "Secret").execute()).hasMessage("no secrets");
      assertThat(Sql.rows(cursor.bind("1", "open").execute())).containsExactly("open");
    }
  }

  @Test
  void selectingADatabaseIsFiltered() throws Exception {
    String other = Files.createFile(baton.file("other.db")).toString();
    String spare = Files.createFile(baton.file("spare.db")).toString();
    try (RelayConnection connection = baton.connect("stock")) {
      assertThatThrownBy(() -> connection.selectDatabase(other))
          .isInstanceOfSatisfying(RelayException.class, e -> assertThat(e.number()).isEqualTo(72));
      connection.selectDatabase(spare);
      assertThat(connection.currentDatabase()).endsWith("spare.db");
    }
  }

  @Test
  void whenChoosesTheSideOfTheTranslations() throws Exception {
    try (RelayConnection connection = baton.connect("when")) {
      assertThat(Sql.failure(connection, "select 'early'").number()).isEqualTo(1);
      assertThat(Sql.failure(connection, "select 'tardy'").number()).isEqualTo(2);
      assertThat(Sql.value(connection, "select 'soon', 'late'")).isEqualTo("early|b");
    }
  }

  @Test
  void allowlistLearnsAcrossItsReplacementAndThenEnforces() throws Exception {
    Path jar;
    try (var jars = Files.list(baton.plugin(""))) {
      jar =
          jars.filter(file -> file.getFileName().toString().contains("allowlist"))
              .findFirst()
              .orElseThrow();
    }
    var learnt = ConcurrentHashMap.<String>newKeySet();
    try (RelayConnection learner = baton.connect("learn");
        var load =
            new Load(
                1,
                Long.MAX_VALUE,
                round -> {
                  String sql = "select 'private' as c" + round % 3000;
                  Sql.run(learner, sql + " -- remark");
                  learnt.add(sql.replace("private", "other"));
                })) {
      load.awaitProgress(5);
      baton.deploy(
          jar.getFileName().toString(), Jars.reversioned(Files.readAllBytes(jar), "99.0.0"));
      load.awaitProgress(5);
    }
    assertThat(baton.file("app.allowlist"))
        .content()
        .doesNotContain("private", "remark")
        .hasLineCount(learnt.size() + 1);
    try (RelayConnection connection = baton.connect("enforce")) {
      for (String sql : learnt.stream().limit(50).toList()) {
        assertThat(Sql.value(connection, sql)).isEqualTo("other");
      }
      assertThat(Sql.failure(connection, "select 1 as c1; select 1 as c1").number()).isEqualTo(74);
      assertThat(Sql.failure(connection, "select 1 as d").number()).isEqualTo(74);
    }
  }
}
