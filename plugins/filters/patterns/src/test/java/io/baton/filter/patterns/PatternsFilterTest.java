package io.baton.filter.patterns;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsFilterTest {
  @ParameterizedTest
  @CsvSource({
    "pattern, (, regex, '', not a regular expression",
    "pattern, a, regexp, '', unknown type 'regexp'",
    "pattern, a, string, outside, unknown scope 'outside'",
    "pattern, '', string, '', needs a 'pattern'",
    "patern, a, string, '', Add a <pattern>"
  })
  void badSettingsNameTheirCause(
      String tag, String pattern, String type, String scope, String message, @TempDir Path state) {
    var child = Settings.of(tag, Map.of("pattern", pattern, "type", type, "scope", scope));
    var context = new TestContext(Settings.of("filter", Map.of(), child), state);
    assertThatThrownBy(() -> new PatternsFilterFactory().create(context))
        .isInstanceOf(BatonException.class)
        .hasMessageContaining(message);
  }
}
