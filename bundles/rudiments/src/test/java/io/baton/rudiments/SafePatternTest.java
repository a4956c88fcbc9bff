package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SafePatternTest {
  private static final String BAIT = "a".repeat(5000) + "!";

  @Test
  void patternThatBacktracksWithoutEndStillGetsItsAnswer() throws Exception {
    assertThat(SafePattern.compile("^(a|aa){2,}(.*a){12}$").find(BAIT)).isFalse();
    assertThat(SafePattern.compile("(.*a){12}b|(!)").matches(BAIT, 9))
        .containsExactly(new SafePattern.Match(5000, 5001, List.of("!", "", "!")));
  }

  @Test
  void suchAPatternWithABackReferenceRefusesTheText() {
    assertThatThrownBy(() -> SafePattern.compile("(.*a){12}\\1b").find(BAIT))
        .isInstanceOf(SafePattern.TooComplex.class);
  }

  @Test
  void posixClassesWork() throws Exception {
    assertThat(SafePattern.compile("[[:digit:][:space:]]+").matches("a 12b", 9))
        .map(match -> match.groups().get(0))
        .containsExactly(" 12");
  }
}
