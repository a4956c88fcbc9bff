package io.baton.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /* insert */ select 'update' from t             | true
          (select 1) union (select 2)                     | true
          select * from t for no key update               | true
          with gone as (delete from t returning *) table gone | false
          select * into copy from t                       | false
          insert into t values (1) returning id           | false
          """)
  void tellsReadsFromWrites(String sql, boolean onlyReads) {
    assertThat(Statements.onlyReads(sql, Set.of())).isEqualTo(onlyReads);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Create /* x */ Global TEMPORARY table s."my t"(i int) | s."my t"
      create temp table if not exists t as select 1         | t
      create table temp (i int)                             |
      """)
  void findsTheTemporaryTable(String sql, String name) {
    assertThat(Statements.createdTemporaryTable(sql, Set.of()))
        .isEqualTo(Optional.ofNullable(name));
  }
}
