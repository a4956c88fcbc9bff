package io.baton.core.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementKindTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /* c */ BEGIN Work ;                   | BEGIN
          start transaction                      | BEGIN
          start transaction read only, deferrable| BEGIN_WITH_OPTIONS
          begin immediate transaction            | BEGIN_WITH_OPTIONS
          begin read_rows(1); end;               | OTHER
          begin; delete from t                   | OTHER
          start slave                            | OTHER
          commit                                 | COMMIT
          commit prepared 'x'                    | OTHER
          committee                              | OTHER
          rollback transaction                   | ROLLBACK
          rollback work to savepoint a           | OTHER
          autocommit=1                           | AUTOCOMMIT_ON
          autocommit to off                      | AUTOCOMMIT_OFF
          select 'commit'                        | OTHER
          """)
  void classifies(String sql, StatementKind expected) {
    assertThat(StatementKind.of(sql, Set.of())).isEqualTo(expected);
  }
}
