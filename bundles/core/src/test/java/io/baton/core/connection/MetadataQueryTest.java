package io.baton.core.connection;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class MetadataQueryTest {
  private static boolean matches(String pattern, String name) {
    return MetadataQuery.of(MetadataQuery.Kind.TABLES).withPattern(pattern).matches(name);
  }

  @Property(seed = "12")
  void patternMatchesAsItsRegularExpressionDoes(
      @ForAll @Chars({'a', 'B', '%', '_'}) @StringLength(max = 6) String pattern,
      @ForAll @Chars({'A', 'b', '%'}) @StringLength(max = 6) String name) {
    assertThat(matches(pattern, name))
        .isEqualTo(name.matches("(?i)" + pattern.replace("%", ".*").replace('_', '.')));
  }

  @Test
  void backslashMakesAWildcardLiteral() {
    assertThat(matches("a\\_b", "a_b")).isTrue();
    assertThat(matches("a\\_b", "axb")).isFalse();
  }
}
