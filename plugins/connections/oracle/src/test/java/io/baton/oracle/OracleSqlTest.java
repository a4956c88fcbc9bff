package io.baton.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.dialect.DriverSql;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OracleSqlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          begin :Out:=f(:a, :a); end; | a out | begin ?:=f(?, ?); end; | out a a
          select :x, :y, :x from t@remote | 1 2 | select ?, ?, ? from t@remote | 1 2 1
          select :x, :y, :x from dual | 1 2 3 | select ?, ?, ? from dual | 1 2 3
          select :2, :1 from dual | 1 2 | select ?, ? from dual | 2 1
          select q'[it's :a]', Nq'!':a!', :a /* :a */ | a | select q'[it's :a]', Nq'!':a!', ? /* :a */ | a
          select 'q''[', :a from dual | a unused | select 'q''[', ? from dual | a
          """)
  void bindsBecomeTheDriversMarkers(String sql, String binds, String text, String parameters) {
    assertThat(OracleSql.plan(sql, List.of(binds.split(" ")), false))
        .isEqualTo(new DriverSql(text, List.of(parameters.split(" "))));
  }

  @Test
  void returningIntoRunsInABlock() {
    assertThat(
            OracleSql.plan("delete from t returning id into :id -- note", List.of("id"), true)
                .text())
        .isEqualTo("begin delete from t returning id into ? -- note\n; end;");
  }

  @Provide
  Arbitrary<String> contents() {
    return Arbitraries.of("'", ":a", "?", "--", "/*", "\"", " ", "q", "$1", "\\")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 500)
  void nothingInAStringIsAMarker(@ForAll("contents") String content) {
    String strings = "select q'{%s}', '%s', ".formatted(content, content.replace("'", "''"));
    assertThat(OracleSql.plan(strings + ":a", List.of("a"), false).text()).isEqualTo(strings + "?");
  }
}
