package io.baton.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainQueriesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "select 1;",
        "select count(*), value from t where a in (?, :b) and c = 'f(x); set' for update",
        "with x as (select max(a) from t) select * from x"
      })
  void plain(String sql) {
    assertThat(PlainQueries.isPlain(sql, Set.of())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into t values (1)",
        "select get_lock('a', 1)",
        "select mine.count(1)",
        "select \"f\" /**/ (1)",
        "select s.nextval from dual",
        "select next value for s",
        "select a into #t from t",
        "select 1 set rowcount 1",
        "select 1; checkpoint",
        "select @a := 1",
        "select q'[']', f(1), q'[']' from dual",
        "select '\\'', f(1), '\\''"
      })
  void notPlain(String sql) {
    assertThat(PlainQueries.isPlain(sql, Set.of())).isFalse();
  }
}
