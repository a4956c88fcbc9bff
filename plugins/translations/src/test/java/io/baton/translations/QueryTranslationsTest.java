package io.baton.translations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.Settings;
import io.baton.core.filter.Query;
import io.baton.core.translation.QueryTranslationFactory;
import io.baton.rudiments.SqlSyntax;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTranslationsTest {
  private record Sent(String sql, Set<SqlSyntax> syntax, Set<String> tags) implements Query {
    @Override
    public ClientIdentity client() {
      throw new UnsupportedOperationException("No stock translation looks at the client.");
    }
  }

  private static final Set<SqlSyntax> POSTGRESQL =
      Set.of(SqlSyntax.DOLLAR_QUOTES, SqlSyntax.ESCAPE_STRINGS);

  private static String translate(QueryTranslationFactory factory, Settings settings, String sql)
      throws BatonException {
    return factory
        .create(new TestContext(settings, Path.of("unused")))
        .translate(new Sent(sql, POSTGRESQL, Set.of()));
  }

  private static String normalize(String sql, Map<String, String> attributes)
      throws BatonException {
    return translate(new NormalizeFactory(), Settings.of("querytranslation", attributes), sql);
  }

  private static String rewrite(String sql, Settings... patterns) throws BatonException {
    return translate(
        new QueryPatternsFactory(), Settings.of("querytranslation", Map.of(), patterns), sql);
  }

  private static Settings pattern(Map<String, String> attributes, Settings... children) {
    return Settings.of("pattern", attributes, children);
  }

  private static String nextval(String style, String sql) throws BatonException {
    return translate(
        new SequenceNextvalFactory(), Settings.of("querytranslation", Map.of("style", style)), sql);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '¦',
      textBlock =
          """
      SELECT  A , B FROM T WHERE X = 'Ab'   => select a,b from t where x='Ab'
      SELECT * FROM T WHERE N * 2 > 4       => select * from t where n*2>4
      select * , COUNT( * ) , :Id           => select *,count(*),:Id
      select - 1, a - 1, a - - 1, a != - 1  => select -1,a-1,a- -1,a!= -1
      'a' || 'b'||'c' , E'\\'' || 'd', "A  B" => 'abc',E'\\''||'d',"A  B"
      $$ A , B $$ /* It's  X */ Y -- Z      => $$ A , B $$ /* It's  X */ y
      'it\\'s' , X                          => 'it''s',x
      'C:\\' , 'D:\\' , X                   => 'C:\\','D:\\',x
      """)
  void normalizes(String sql, String expected) throws Exception {
    assertThat(normalize(sql, Map.of())).isEqualTo(expected);
  }

  @Test
  void normalizeFollowsItsSettings() throws Exception {
    assertThat(normalize("A --x\n , B -- y\nC", Map.of("convertcase", "no")))
        .isEqualTo("A --x\n,B C");
    assertThat(normalize("set p = 3,5, q = f(3,5) + (1,5*2)", Map.of("foreigndecimals", "yes")))
        .isEqualTo("set p=3.5,q=f(3,5)+(1.5*2)");
    assertThat(
            normalize(
                "a \"b\" `c` 'd'",
                Map.of(
                    "convertcase",
                    "upper",
                    "convertcasedoublequoted",
                    "yes",
                    "removebackquotes",
                    "yes")))
        .isEqualTo("A \"B\" C 'd'");
    assertThat(normalize("'a\\'b' , 'c\\\\\\'d'", Map.of("slashescape", "yes")))
        .isEqualTo("'a''b','c\\\\''d'");
    assertThatThrownBy(() -> normalize("", Map.of("convertcase", "title")))
        .hasMessageContaining("Write lower, upper");
  }

  @Property(seed = "31", tries = 300)
  void normalizeKeepsAValueInsideItsString(
      @ForAll @StringLength(max = 20) @Chars({'\'', '\\', 'A', ' ', '-', '|', '"', '\n'})
          String value)
      throws Exception {
    String literal = "'" + value.replace("'", "''") + "'";
    assertThat(normalize("SELECT " + literal + " , X", Map.of()))
        .isEqualTo("select " + literal + ",x");
  }

  @Property(seed = "32")
  void normalizeNeitherMakesACommentNorLosesCode(
      @ForAll @StringLength(max = 12) @Chars({'-', '/', '*', 'a', '1', '(', ','}) String symbols)
      throws Exception {
    String normal = normalize(symbols.replace("", " "), Map.of());
    assertThat(normal).doesNotContain("--", "/*").isEqualToIgnoringWhitespace(symbols);
  }

  @Test
  void patternsApplyInOrderAndNest() throws Exception {
    assertThat(
            rewrite(
                "select nvl(a,0),nvl_x,SYSDATE,[:x:]",
                pattern(Map.of("type", "cistring", "from", "sysdate", "to", "now()")),
                pattern(Map.of("from", "[:x:]", "to", "\\1$1")),
                pattern(Map.of("type", "regex", "match", "select")),
                pattern(
                    Map.of("type", "regex", "match", "nvl\\([^)]*\\)"),
                    pattern(Map.of("from", "nvl", "to", "coalesce")))))
        .isEqualTo("select coalesce(a,0),nvl_x,now(),\\1$1");
    assertThat(
            rewrite(
                "a1 a2",
                pattern(
                    Map.of(
                        "type",
                        "regex",
                        "from",
                        "a(.)",
                        "to",
                        "\\1$1\\0",
                        "backrefs",
                        "yes",
                        "global",
                        "no"))))
        .isEqualTo("1$1a1 a2");
  }

  @Test
  void patternsKeepToTheirScope() throws Exception {
    assertThat(
            rewrite(
                "a 'a' $$a$$ a",
                pattern(Map.of("from", "a", "to", "b", "scope", "outsidequotes")),
                pattern(Map.of("from", "a", "to", "c", "scope", "insidequotes"))))
        .isEqualTo("b 'c' $$c$$ b");
  }

  @Test
  void badPatternsAreRefused() {
    assertThatThrownBy(() -> rewrite("", pattern(Map.of("to", "x"))))
        .hasMessageContaining("needs a 'from'");
    assertThatThrownBy(() -> rewrite("", pattern(Map.of("match", "x"))))
        .hasMessageContaining("needs type=");
    assertThatThrownBy(
            () ->
                rewrite(
                    "",
                    pattern(Map.of("type", "regex", "from", "a", "to", "\\1", "backrefs", "yes"))))
        .hasMessageContaining("names a group");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '¦',
      textBlock =
          """
      select listagg(f(a,b),',)') within group (order by k,j) x => select string_agg(cast(f(a,b) as text),',)' order by k,j) x
      LISTAGG(DISTINCT e) WITHIN GROUP(ORDER BY E desc, ex)     => string_agg(distinct cast(e as text),'' order by cast(e as text) desc,ex)
      listagg(listagg(a) within group(order by b),s)            => listagg(string_agg(cast(a as text),'' order by b),s)
      listagg(e, s), 'listagg(e) within group (order by k)'     => listagg(e, s), 'listagg(e) within group (order by k)'
      listagg(e) within group (order by k                       => listagg(e) within group (order by k
      """)
  void listaggBecomesStringAgg(String sql, String expected) throws Exception {
    assertThat(translate(new ListaggFactory(), Settings.of("querytranslation", Map.of()), sql))
        .isEqualTo(expected);
  }

  @Test
  void nextvalTakesTheNamedStyle() throws Exception {
    String sql = "select a.s.NEXTVAL,nextval('a.s'),nextval(s)x,next value for \"S\",'s.nextval'";
    assertThat(nextval(".nextval", sql))
        .isEqualTo("select a.s.nextval,a.s.nextval,s.nextval x,\"S\".nextval,'s.nextval'");
    assertThat(nextval("nextval()", sql))
        .isEqualTo(
            "select nextval('a.s'),nextval('a.s'),nextval('s') x,nextval('\"S\"'),'s.nextval'");
    assertThat(nextval("next value for", "s.nextval,nextval('a;b'),p.nextval('s')"))
        .isEqualTo("next value for s,nextval('a;b'),p.nextval('s')");
    assertThatThrownBy(() -> nextval("oracle", "")).hasMessageContaining("needs a 'style'");
  }

  @Property(seed = "33")
  void callsThatAreNotCompleteStayAsTheyAre(
      @ForAll @StringLength(max = 10) @Chars({'L', 'N', '(', ')', ',', '\'', ' ', '['})
          String outline)
      throws Exception {
    String sql = outline.replace("L", " listagg(").replace("N", " next value ");
    assertThat(Listagg.rewrite(sql, POSTGRESQL)).isEqualTo(sql);
    assertThat(nextval(".nextval", sql)).isEqualTo(sql);
  }
}
