package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.BindValue;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.core.ErrorNumbers;
import io.baton.core.translation.BindTranslationFactory;
import io.baton.core.translation.HeaderTranslationFactory;
import io.baton.core.translation.RowTranslationFactory;
import io.baton.e2e.plugins.Hooks;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Jars;
import io.baton.e2e.rig.Sql;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The stock translations, and the hooks for vendors' own. */
class TranslationsIT {
  private static final String QUERIES =
      """
      <querytranslations>
        <querytranslation module="normalize"/>
        <querytranslation module="listagg_to_string_agg"/>
        <querytranslation module="sequence_nextval" style=".nextval"/>
        <querytranslation module="patterns">
          <pattern from="nvl(" to="coalesce(" scope="outsidequotes"/>
          <pattern type="regex" from="^alter session .*" to=""/>
        </querytranslation>
      </querytranslations>
      """;
  private static final String FAILING =
      """
      <querytranslations onerror="%s"><querytranslation module="patterns">
        <pattern from="old" to="new"/><pattern type="regex" from="(.*z){12}\\1[0-9]" to=""/>
      </querytranslation></querytranslations>
      """;
  private static final String RESULTS =
      """
      <resultsettranslations>
        <resultsettranslation module="reformatdatetime" datetimeformat="D Mon YYYY HH:MI AM" dateformat="DD.MM.YY"/>
      </resultsettranslations>
      <errortranslations>
        <errortranslation module="renumber"><renumber from="1" to="942"/></errortranslation>
        <errortranslation module="patterns">
          <pattern type="regex" from=".*no such table: (\\w+).*" to="\\1 does not exist" backrefs="yes"/>
        </errortranslation>
      </errortranslations>
      """;
  private static final String HOOKS =
      """
      <filters><filter module="tag" when="before">
        <pattern pattern="urgent" scope="outsidequotes" tag="fast"/>
      </filter></filters>
      <moduledatas><moduledata module="tag" id="tags"/></moduledatas>
      <bindvariabletranslations><bindvariabletranslation module="binds"/></bindvariabletranslations>
      <resultsetheadertranslations><resultsetheadertranslation module="header"/></resultsetheadertranslations>
      <resultsetrowtranslations><resultsetrowtranslation module="row"/></resultsetrowtranslations>
      """;

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    Files.write(
        baton.plugin("binds.jar"),
        Jars.plugin(Hooks.Binds.class, BindTranslationFactory.class, "binds", 1));
    Files.write(
        baton.plugin("header.jar"),
        Jars.plugin(Hooks.Header.class, HeaderTranslationFactory.class, "header", 1));
    Files.write(
        baton.plugin("row.jar"),
        Jars.plugin(Hooks.Row.class, RowTranslationFactory.class, "row", 1));
    baton
        .sqlite("queries", "", QUERIES)
        .sqlite("strict", "", FAILING.formatted("error"))
        .sqlite("lenient", "", FAILING.formatted("original"))
        .sqlite("results", "", RESULTS)
        .sqlite("legacy", "dateformat='YYYY Month D' dateddmm='yes' dateyyyyddmm='no'")
        .sqlite(
            "fake", "fakeinputbindvariables='yes' fakeinputbindvariablesdateformat='DD-MON-YYYY'")
        .sqlite("hooks", "", HOOKS)
        .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @Test
  void queryTranslationsRunInFileOrder() throws Exception {
    try (RelayConnection connection = baton.connect("queries")) {
      assertThat(Sql.value(connection, "SELECT NVL( NULL , 'nvl(' ) -- note")).isEqualTo("nvl(");
      assertThat(Sql.value(connection, "SELECT NEXT VALUE FOR S FROM (SELECT 7 NEXTVAL) S"))
          .isEqualTo("7");
      assertThat(
              Sql.value(
                  connection,
                  "SELECT LISTAGG(N, '+') WITHIN GROUP (ORDER BY N DESC) FROM (SELECT 1 N UNION SELECT 2)"))
          .isEqualTo("2+1");
      assertThat(Sql.value(connection, "ALTER SESSION SET X = 1")).isNull();
    }
  }

  @Test
  void failedTranslationIsAnErrorUnlessTheOriginalMayRun() throws Exception {
    String sql = "select 'old' -- " + "z".repeat(999);
    try (RelayConnection connection = baton.connect("strict")) {
      assertThat(Sql.failure(connection, sql).number())
          .isEqualTo(ErrorNumbers.QUERY_TRANSLATION_FAILED);
    }
    assertThat(baton.value("lenient", sql)).isEqualTo("old");
    assertThat(baton.value("lenient", "select 'old'")).isEqualTo("new");
  }

  @Test
  void datesAreReformatted() throws Exception {
    assertThat(baton.value("results", "select '2024-03-04 15:06:07', '2024-03-04', 'a', null"))
        .isEqualTo("4 Mar 2024 03:06 PM|04.03.24|a|null");
  }

  @Test
  void dateAttributesOfTheInstanceStillWork() throws Exception {
    assertThat(baton.value("legacy", "select '03/04/2024', '2024-03-04', '15:06', 12.5"))
        .isEqualTo("2024 April 3|2024 March 4|15:06|12.5");
  }

  @Test
  void fakeBindsUseTheSameDateFormats() throws Exception {
    try (RelayConnection connection = baton.connect("fake");
        RelayCursor cursor = connection.cursor().prepare("select ?")) {
      cursor.bind("1", BindValue.date(LocalDate.of(2024, 3, 4)));
      assertThat(Sql.rows(cursor.execute())).containsExactly("04-MAR-2024");
    }
  }

  @Test
  void errorsGetOtherNumbersAndText() throws Exception {
    try (RelayConnection connection = baton.connect("results")) {
      RelayException error = Sql.failure(connection, "select * from absent");
      assertThat(error).hasMessage("absent does not exist");
      assertThat(error.number()).isEqualTo(942);
    }
  }

  @Test
  void vendorsHooksSeeBindsTagsHeadersAndRows() throws Exception {
    try (RelayConnection connection = baton.connect("hooks");
        RelayCursor cursor = connection.cursor().prepare("select :v as urgent, null as b")) {
      for (String value : List.of("a", "b")) {
        assertThat(Sql.rows(cursor.bind("v", value).execute()))
            .containsExactly("null|" + value.toUpperCase(Locale.ROOT) + "[fast]");
        assertThat(cursor.columns())
            .map(column -> column.name())
            .containsExactly("x_urgent", "x_b");
      }
      cursor.prepare("select 'urgent', :v").bind("v", "c");
      assertThat(Sql.rows(cursor.execute())).containsExactly("C[]|urgent");
      assertThat(Sql.failure(connection, "select 1").number())
          .isEqualTo(ErrorNumbers.ROW_TRANSLATION_FAILED);
    }
  }
}
