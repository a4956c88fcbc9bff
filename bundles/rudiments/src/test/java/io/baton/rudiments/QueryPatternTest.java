package io.baton.rudiments;

import static io.baton.rudiments.QuoteScope.INSIDE_QUOTES;
import static io.baton.rudiments.QuoteScope.OUTSIDE_QUOTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryPatternTest {
  private static final Set<SqlSyntax> MYSQL =
      Set.of(
          SqlSyntax.BACKSLASH_ESCAPES,
          SqlSyntax.HASH_COMMENTS,
          SqlSyntax.DASH_COMMENTS_NEED_BLANK,
          SqlSyntax.EXECUTABLE_COMMENTS,
          SqlSyntax.DOUBLE_QUOTED_STRINGS);
  private static final Set<SqlSyntax> POSTGRESQL =
      Set.of(SqlSyntax.DOLLAR_QUOTES, SqlSyntax.ESCAPE_STRINGS);

  private static List<String> pieces(QuoteScope scope, String sql, Set<SqlSyntax> syntax) {
    var found = new ArrayList<String>();
    for (var pieces = scope.pieces(sql, syntax); pieces.next(); ) {
      found.add(sql.substring(pieces.start(), pieces.end()));
    }
    return found;
  }

  private static boolean inCode(String type, String pattern, String sql, Set<SqlSyntax> syntax)
      throws SafePattern.TooComplex {
    return QueryPattern.of(Map.of("pattern", pattern, "type", type, "scope", "outsidequotes"))
        .matches(new QueryPattern.Subject(sql, syntax));
  }

  @Test
  void stringsAreThoseOfTheDialect() {
    assertThat(pieces(INSIDE_QUOTES, "\"a\\\"\" # '\n 1--'b' -- '\n /*!50000 'c' */ /*'*/", MYSQL))
        .containsExactly("a\\\"", "b", "c");
    assertThat(pieces(INSIDE_QUOTES, "q'[it's]' Nq'!a]'!' seq'b'", Set.of(SqlSyntax.Q_QUOTES)))
        .containsExactly("it's", "a]'", "b");
    assertThat(pieces(INSIDE_QUOTES, "$a::b(') 'c'", Set.of(SqlSyntax.TCL_MARKERS)))
        .containsExactly("c");
    assertThat(pieces(OUTSIDE_QUOTES, "a $x$'$x$ \"'\" E'\\'' b", POSTGRESQL))
        .containsExactly("a ", " \"'\" ", " b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/*!99999 ' */ DROP t -- '",
        "/*! DROP t */",
        "select 1 -- \r'\n; DROP t -- '",
        "select '\\''; DROP t -- '",
        "select 1 # '\n; DROP t -- '"
      })
  void codeCannotPoseAsAString(String sql) throws Exception {
    assertThat(inCode("cistring", "drop", sql, MYSQL)).isTrue();
  }

  @Property(seed = "8", tries = 5000)
  void skippedTextHasNoStringAndNoAmbiguity(
      @ForAll
          @Chars({'\'', '"', '`', '[', '$', '$', '1', 'a', '-', '#', '/', '*', '!', '\r', '\0'})
          @StringLength(max = 6)
          String sql,
      @ForAll Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    int strings = 0;
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      strings += token == SqlScanner.Token.STRING ? 1 : 0;
    }
    QuoteScope.Pieces pieces = INSIDE_QUOTES.pieces(sql, syntax);
    while (pieces.next()) {
      strings--;
    }
    assertThat(strings).isZero();
    assertThat(pieces.isAmbiguous()).isEqualTo(scanner.isAmbiguous());
  }

  @Test
  void continuedEscapeStringHidesNothing() throws Exception {
    assertThat(inCode("string", "drop", "select E'a'\n'\\''; drop t --'", POSTGRESQL)).isTrue();
    assertThat(inCode("string", "drop", "select E'a', '\\''; drop t --'", POSTGRESQL)).isFalse();
  }

  @Test
  void piecesShareOneBudget() throws Exception {
    String sql = ("a".repeat(14) + "''").repeat(20_000);
    assertThat(inCode("regex", "(.*a){12}\\d", sql, Set.of())).isFalse();
    assertThatThrownBy(() -> inCode("regex", "(.*a){12}\\1\\d", sql, Set.of()))
        .isInstanceOf(SafePattern.TooComplex.class);
  }

  @Test
  void searchesThatEachReadToTheEndAreCutOff() {
    String text = "a".repeat(5000);
    assertThatThrownBy(() -> SafePattern.compile("a*b|a").matches(text, Integer.MAX_VALUE))
        .isInstanceOf(SafePattern.TooComplex.class);
  }

  @Test
  void usualExpressionsHaveClues() {
    assertThat(RegexClues.of("(?i)\\bDROP\\s+(table|view)s?")).containsExactly("drop");
    assertThat(RegexClues.of("^[[:space:]]*(?:grant|revoke) ")).containsExactly("grant", "revoke");
    assertThat(RegexClues.of("(?x) a b")).isEmpty();
  }

  @Provide
  Arbitrary<String> expressions() {
    Arbitrary<String> atom =
        Arbitraries.of("a", "a", "b", "B", "\\.", ".", "[a|]", "[]b]", "\\b", "\\x61", "\\Qa|\\E");
    return Arbitraries.recursive(
        () -> sequences(atom),
        inner ->
            sequences(
                Arbitraries.oneOf(
                    atom,
                    Arbitraries.of("(", "(?:", "(?i:", "(?!", "(?i)(")
                        .flatMap(opener -> inner.map(body -> opener + body + ")")))),
        0,
        2);
  }

  private static Arbitrary<String> sequences(Arbitrary<String> atom) {
    Arbitrary<String> after = Arbitraries.of("", "", "", "", "?", "*", "+", "+?", "{0,2}", "|");
    return atom.flatMap(text -> after.map(suffix -> text + suffix))
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts) + "a");
  }

  @Property(seed = "13")
  void cluesNeverChangeTheAnswer(
      @ForAll("expressions") String regex,
      @ForAll @StringLength(max = 8) @Chars({'a', 'A', 'b', 'B', '.', '|'}) String sql)
      throws Exception {
    assertThat(inCode("regex", regex, sql, Set.of()))
        .isEqualTo(Pattern.compile(regex).matcher(sql).find() || sql.contains(regex));
  }

  @Property(seed = "14")
  void piecesOutsideAndInsideAlternate(
      @ForAll @Chars({'\'', '"', 'q', 'n', '[', ']', '$', '\\', '#', '/', '*', '!', '(', ' ', '\n'})
          String sql,
      @ForAll Set<SqlSyntax> syntax) {
    var outside = OUTSIDE_QUOTES.pieces(sql, syntax);
    assertThat(outside.next()).isTrue();
    for (var inside = INSIDE_QUOTES.pieces(sql, syntax); inside.next(); ) {
      assertThat(inside.start()).isBetween(outside.end() + 1, inside.end());
      assertThat(outside.next()).isTrue();
      assertThat(outside.start()).isBetween(inside.end(), outside.end());
    }
    assertThat(outside.end()).isEqualTo(sql.length());
  }
}
