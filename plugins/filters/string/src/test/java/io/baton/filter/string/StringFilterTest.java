package io.baton.filter.string;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.Settings;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StringFilterTest {
  @Test
  void emptyTextIsABadSetting(@TempDir Path state) {
    var context = new TestContext(Settings.of("filter", Map.of("pattern", "")), state);
    assertThatThrownBy(() -> new StringFilterFactory().create(context))
        .hasMessageContaining("would refuse every query");
  }
}
