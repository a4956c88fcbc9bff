package io.baton.filter.allowlist;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.rudiments.SqlSyntax;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
  private static final Set<SqlSyntax> MYSQL =
      Set.of(
          SqlSyntax.BACKTICK_NAMES,
          SqlSyntax.BACKSLASH_ESCAPES,
          SqlSyntax.HASH_COMMENTS,
          SqlSyntax.DASH_COMMENTS_NEED_BLANK,
          SqlSyntax.EXECUTABLE_COMMENTS,
          SqlSyntax.DOUBLE_QUOTED_STRINGS);
  private static final String KNOWN = "delete from t where id = ? ;";

  /** Users' files hold these lines, so they may never change. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '¦',
      textBlock =
          """
      SELECT A,"B c" FROM T WHERE x<=-1.5e-3; => select a , "B c" from t where x <= ? ;
      f(.5, 0x1F, 1_000, 'it''s', (-2), a-1)  => f ( ? , ? , ? , ? , ? , a - ? ) ;
      x in (1, 'b', :c, $4, ?) /* note */     => x in ( ? ) ;
      select @a, 2fa, t1.c::int, j->>'k'      => select @a , 2fa , t1 . c :: int , j ->> ? ;
      ¦#t "\\"; go¦                           => \\u0023 t "\\u005c" ; go ;
      """)
  void linesAreFrozen(String sql, String line) {
    assertThat(Shape.of(sql, Set.of())).isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete from t where id = 1; drop table t",
        "delete from t where id = 1 /*! or 1 */",
        "delete from t where id = 1 /*M!100000 or 1 */",
        "delete from t /*!99999 where id = 1 */",
        "delete from t where id = 1 --1 or 1",
        "delete from t # where id = 1",
        "delete from t -- \r where id = 1",
        "delete from t \0 where id = 1",
        "delete from t /* \0 */ where id = 1",
        "delete from t where id = '\\'' or 1 -- '",
        "delete from t where id = 1 /* /* */ or 1 -- */",
        "delete from t where id = 1x"
      })
  void smuggledCodeMakesAnotherShape(String sql) {
    assertThat(Shape.of(sql, MYSQL)).isNotEqualTo(KNOWN);
  }

  @Test
  void executableCommentIsDistrustedWhereTheDialectIsNotKnown() {
    assertThat(Shape.of("delete from t where id = 1 /*! or 1 */", Set.of())).isNull();
  }

  @Property(seed = "21", tries = 300)
  void valuesAndCommentsLeaveNoTrace(
      @ForAll @StringLength(max = 30) String text, @ForAll long number) {
    String literal = "\"" + text.replace("\\", "\\\\").replace("\"", "\"\"") + "\"";
    String comment = text.replaceAll("[\\x00\\r\\n*]", "");
    assertThat(Shape.of("DELETE /* " + comment + "*/ from t where id=" + literal, MYSQL))
        .isEqualTo(KNOWN);
    assertThat(Shape.of("delete from t where id = " + number + " #" + comment, MYSQL))
        .isEqualTo(KNOWN);
  }

  @Property(seed = "22")
  void anyShapeIsOneLineThatIsNoComment(
      @ForAll
          @StringLength(max = 12)
          @Chars({'"', '#', '$', ':', '1', '.', '-', '>', '(', ')', '\n', '\u2003', ';'})
          String sql,
      @ForAll Set<SqlSyntax> syntax) {
    assertThat(Optional.ofNullable(Shape.of(sql, syntax)).stream())
        .allSatisfy(
            line ->
                assertThat(line)
                    .hasLineCount(1)
                    .doesNotStartWith("#")
                    .endsWith(";")
                    .isEqualTo(line.strip()));
  }
}
