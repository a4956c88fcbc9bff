package io.baton.logger.stalecursors;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CursorTableTest {
  @Test
  void queryIsCutBetweenCharactersToFitItsColumn() {
    assertThat(CursorTable.fitted("a" + "\u00e9".repeat(200)))
        .isEqualTo("a" + "\u00e9".repeat(127));
    assertThat(CursorTable.fitted("short")).isEqualTo("short");
  }
}
