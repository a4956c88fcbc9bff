package io.baton.triggers;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.Bind;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SqlParsingTest {
  private static final Set<SqlSyntax> SYNTAX = Set.of(SqlSyntax.DOLLAR_QUOTES);

  @Provide
  Arbitrary<List<List<String>>> rows() {
    return Arbitraries.of(
            "1",
            "'a),(b'",
            "'it''s; ?'",
            "f(1, (2))",
            "$$),$$",
            "array[1,2]",
            "1 /* ), */ + 2",
            "?",
            "g(?, ?)")
        .list()
        .ofMinSize(1)
        .ofMaxSize(4)
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Property(seed = "4", tries = 200)
  void eachRowKeepsItsValuesAndBinds(@ForAll("rows") List<List<String>> rows) {
    String sql =
        rows.stream()
            .map(row -> "( " + String.join(" ,\n", row) + " -- )\n)")
            .collect(Collectors.joining(",", "/* c */ INSERT\tInto s.\"T\"VALUES", ";"));
    long count = sql.replace("; ?", "").chars().filter(c -> c == '?').count();
    List<Bind> binds =
        IntStream.rangeClosed(1, (int) count).mapToObj(i -> Bind.ofInteger("" + i, i)).toList();
    Insert insert = Insert.parse(sql, SYNTAX).orElseThrow();
    BoundSql source = BoundSql.of(sql, SYNTAX, binds).orElseThrow();
    assertThat(insert.rows()).hasSameSizeAs(rows);
    long next = 1;
    for (int i = 0; i < rows.size(); i++) {
      Statement single =
          source.builder(insert.head()).addRow(insert.rows().get(i)).add(")").build();
      assertThat(single.sql())
          .isEqualTo("insert into s.\"T\" values (" + String.join(", ", rows.get(i)) + ")");
      for (int b = 0; b < single.binds().size(); b++) {
        assertThat(single.binds().get(b).position()).isEqualTo(b + 1);
        assertThat(single.binds().get(b).longValue()).isEqualTo(next++);
      }
    }
    assertThat(next).isEqualTo(count + 1);
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "(", ")", ",", "'", "\"", "values", " ", "t", "?", ";", "--", ".", "[", "]")
        .list()
        .ofMaxSize(14)
        .map(parts -> "insert into t values (" + String.join("", parts));
  }

  @Property(seed = "4", tries = 500)
  void malformedTextGivesNoEmptyValue(@ForAll("noise") String sql) {
    for (List<Span> row : Insert.parse(sql, SYNTAX).orElseThrow().rows()) {
      assertThat(row).isNotEmpty().allMatch(value -> !value.in(sql).isBlank());
    }
  }

  @Test
  void anInsertWithMoreAfterItsRowsIsNotTakenApart() {
    for (String tail : List.of("returning a", "on conflict do nothing", "; delete from t", ",")) {
      assertThat(Insert.parse("insert into t values (1), (2) " + tail, SYNTAX).orElseThrow().rows())
          .isEmpty();
    }
  }

  @Test
  void bindsThatCannotBePlacedAreNotGuessed() {
    assertThat(BoundSql.of("values (:a)", SYNTAX, List.of(Bind.ofNull("b")))).isEmpty();
    assertThat(BoundSql.of("values (j ? 'k', $1)", SYNTAX, List.of(Bind.ofNull("1")))).isEmpty();
  }

  @Test
  void whatMayCommitIsNotRepeatable() {
    for (String sql :
        List.of(
            "call p()",
            "create table t (a int)",
            "update t set a = 1; commit",
            "commit and chain",
            "select 1; select 2",
            "set autocommit = 1")) {
      assertThat(Effect.of(sql, SYNTAX).isRepeatable()).as(sql).isFalse();
    }
    assertThat(Effect.of("/* ; */ UPDATE t set a = ';';", SYNTAX)).isEqualTo(Effect.WRITE);
    assertThat(Effect.of("select a from t for update", SYNTAX)).isEqualTo(Effect.WRITE);
    assertThat(Effect.of("rollback to savepoint a", SYNTAX)).isEqualTo(Effect.CONTROL);
  }
}
