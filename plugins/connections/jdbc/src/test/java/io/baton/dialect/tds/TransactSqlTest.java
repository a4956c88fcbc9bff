package io.baton.dialect.tds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.dialect.DriverSql;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactSqlTest {
  private static DriverSql plan(String sql, String binds, boolean hasOutputs)
      throws BatonException {
    return TransactSql.plan(
        sql, List.of(binds.split(" ")), hasOutputs, Set.of(SqlSyntax.BRACKET_NAMES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exec testproc | in1 out1 | {call testproc(@in1=?, @out1=?)} | in1 out1
          EXECUTE dbo.[my proc]; | 2 1 | {call dbo.[my proc](?, ?)} | 1 2
          exec @rc = p | a rc | {? = call p(@a=?)} | rc a
          exec p @a=@a, @b = @x output, @c=-1.5 | x a | {call p(@a=?, @b=?, @c=-1.5)} | a x
          exec p N'a, b', ?, ? out | 1 2 | {call p(N'a, b', ?, ?)} | 1 2
          exec p @a=@a select @a=1 | a | exec p @a=? select ?=1 | a a
          select '@a', [@a], @@rowcount, @A, @a | a | select '@a', [@a], @@rowcount, ?, ? | a a
          insert into t values (@var1, @var2) | 2 1 | insert into t values (?, ?) | 1 2
          declare @n int set @n = @1 | 1 | declare @n int set @n = ? | 1
          exec (@text) | text | exec (?) | text
          """)
  void bindsBecomeTheDriversMarkers(String sql, String binds, String text, String parameters)
      throws Exception {
    assertThat(plan(sql, binds, false))
        .isEqualTo(new DriverSql(text, List.of(parameters.split(" "))));
  }

  @Test
  void aNameCannotBringSqlWithIt() {
    assertThatThrownBy(() -> plan("exec p", "a=1;checkpoint--", false))
        .hasMessageContaining("letters");
  }

  @Test
  void outputsOutsideACallAreRefused() {
    assertThatThrownBy(() -> plan("select @n = 1", "n", true))
        .hasMessageContaining("one procedure call");
  }

  @Provide
  Arbitrary<String> batches() {
    return Arbitraries.of(
            "exec ", "p", " ", "@a", "@b", "=", ",", ";", "'", "[", "]", "output", "--", "\n", "(",
            "1")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 2000)
  void eachNewMarkerHasItsBind(@ForAll("batches") String sql) throws Exception {
    DriverSql plan = plan(sql, "a b", false);
    assertThat(plan.parameters())
        .hasSize((int) plan.text().chars().filter(c -> c == '?').count())
        .isSubsetOf("a", "b");
  }
}
