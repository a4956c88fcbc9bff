package io.baton.postgresql;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class EffectsTest {
  private static final Set<SqlSyntax> SYNTAX = SqlSyntax.of("postgresql");
  private static final List<String> CHANGING =
      List.of(
          "SET a.b = 1",
          "reset all",
          "select PG_CATALOG . set_config('a', 'b', false)",
          "listen x",
          "select \"set_config\"('a', f(1, true), $1)",
          "select 1 into temp t",
          "select pg_try_advisory_lock(1)",
          "declare c cursor with hold for select 1",
          "do 'begin end'",
          "prepare p as select 1");
  private static final List<String> PLAIN =
      List.of(
          "select 1",
          "update t set a = 1",
          "set local a.b = 1",
          "select set_config($1, (f(1)), true)",
          "select 'set a = 1; listen x'",
          "select pg_advisory_xact_lock(1) -- set_config(",
          "begin",
          "copy t to stdout");

  @Property(seed = "1", tries = 500)
  void aChangeIsSeenWhereverItStands(@ForAll("scripts") List<String> statements) {
    Effects effects = Effects.of(String.join("\n;/* set */", statements), SYNTAX);
    assertThat(effects.changesSession).isEqualTo(statements.stream().anyMatch(CHANGING::contains));
    assertThat(effects.lastingPin).isEmpty();
  }

  @Provide
  Arbitrary<List<String>> scripts() {
    return Arbitraries.oneOf(Arbitraries.of(PLAIN), Arbitraries.of(PLAIN), Arbitraries.of(CHANGING))
        .list()
        .ofMaxSize(4);
  }

  @Property(seed = "2", tries = 1000)
  void textWithoutAnEarlierIdToWriteInIsLeftAlone(@ForAll("fragments") List<String> words) {
    String sql = String.join(" ", words);
    assertThat(GeneratedIds.writeInto(sql, SYNTAX, Map.of(), Effects.of(sql, SYNTAX)))
        .isEqualTo(sql);
  }

  @Provide
  Arbitrary<List<String>> fragments() {
    return Arbitraries.of(
            "set_config nextval currval lastval pg_catalog insert into do ( ) , . ; ' \" $$ 'a' true"
                .split(" ", -1))
        .list()
        .ofMaxSize(10);
  }

  @Test
  void aSettingWithoutAVisibleNamePins() {
    assertThat(Effects.of("select set_config($1, $2, false)", SYNTAX).lastingPin).isNotEmpty();
    assertThat(Effects.of("select set_config('app.' || n, '', false)", SYNTAX).lastingPin)
        .isNotEmpty();
    assertThat(Effects.of("set session \"App\".id to 1", SYNTAX).customSettings)
        .containsExactly("app.id");
  }

  @Property(seed = "3", tries = 5000)
  void aSelectThatIsSparedTheScannerHasNoEffects(@ForAll("selects") String sql) {
    if (PlainSelects.isOne(sql)) {
      assertThat(Effects.of(sql, SYNTAX)).usingRecursiveComparison().isEqualTo(new Effects());
    }
  }

  @Provide
  Arbitrary<String> selects() {
    String words =
        "a t 1 from where = , . ; ( ) ' \" -- \n set listen TEMP temporary pg_temp hold execute insert"
            + " merge into copy Update truncate delete nextval f";
    return Combinators.combine(
            Arbitraries.of(words.split(" ", -1)).list().ofMaxSize(5), Arbitraries.of(" ", ""))
        .as((list, gap) -> "SELECT " + String.join(gap, list));
  }

  @Test
  void aPointSelectIsSparedTheScanner() {
    assertThat(PlainSelects.isOne("SELECT abalance FROM pgbench_accounts WHERE aid = 7;")).isTrue();
  }
}
