package io.baton.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class PrerequisitesTest {
  @Test
  void missingProgramSkipsExceptInCi() {
    assertThatThrownBy(() -> Prerequisites.missing("an example", false))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("an example");
    assertThatThrownBy(() -> Prerequisites.missing("an example", true))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("an example");
  }
}
