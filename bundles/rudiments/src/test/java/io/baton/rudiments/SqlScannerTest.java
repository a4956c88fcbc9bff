package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class SqlScannerTest {
  private static final Set<SqlSyntax> POSTGRESQL =
      Set.of(SqlSyntax.DOLLAR_QUOTES, SqlSyntax.ESCAPE_STRINGS, SqlSyntax.NESTED_COMMENTS);

  private static List<String> tokens(String sql, Set<SqlSyntax> syntax, SqlScanner.Token kind) {
    var found = new ArrayList<String>();
    var scanner = new SqlScanner(sql, syntax);
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      if (token == kind) {
        found.add(scanner.text());
      }
    }
    return found;
  }

  @Test
  void findsMarkersOnlyInCode() {
    String sql =
        "select :a, ?, ?2, @b, $1, x::int, @@v, a[1:2], t@link, n$1, v := 1, ':no''?', \":no\","
            + " E'\\':no', $q$ :no $q$, $$ ? $$ /* /* ? */ ? */ -- :no\n, :z";
    assertThat(tokens(sql, POSTGRESQL, SqlScanner.Token.MARKER))
        .containsExactly(":a", "?", "?2", "@b", "$1", ":z");
  }

  @Test
  void quotingFollowsTheDialect() {
    String sql = "[?] `?` 'a\\' ? '";
    assertThat(tokens(sql, Set.of(), SqlScanner.Token.MARKER)).hasSize(3);
    assertThat(tokens(sql, EnumSet.allOf(SqlSyntax.class), SqlScanner.Token.MARKER)).isEmpty();
  }

  @Property(seed = "3")
  void tokensCoverAllButWhiteSpaceOnceAndInOrder(
      @ForAll
          @Chars({
            '\'', '"', '`', '[', ']', '$', 'e', '1', '\\', '-', '/', '*', ':', '@', '?', ' ', '\n'
          })
          String sql,
      @ForAll Set<SqlSyntax> syntax) {
    var scanner = new SqlScanner(sql, syntax);
    int covered = 0;
    while (scanner.next() != SqlScanner.Token.END) {
      assertThat(sql.substring(covered, scanner.start())).isBlank();
      assertThat(scanner.end()).isGreaterThan(scanner.start());
      covered = scanner.end();
    }
    assertThat(sql.substring(covered)).isBlank();
  }

  @Property(seed = "4")
  void anyTextWithItsQuotesDoubledIsOneString(@ForAll String text) {
    String literal = "'" + text.replace("'", "''") + "'";
    assertThat(tokens("select " + literal + " x", POSTGRESQL, SqlScanner.Token.STRING))
        .containsExactly(literal);
  }
}
