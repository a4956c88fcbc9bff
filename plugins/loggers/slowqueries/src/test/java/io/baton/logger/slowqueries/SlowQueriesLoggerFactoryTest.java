package io.baton.logger.slowqueries;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.Settings;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowQueriesLoggerFactoryTest {
  @ParameterizedTest
  @CsvSource({"sec,0.5", "usec,-1", "format,xml", "maxsize,large"})
  void badSettingIsNamed(String name, String value) {
    var context = new TestContext(Settings.of("logger", Map.of(name, value)), Path.of("unused"));
    assertThatThrownBy(() -> new SlowQueriesLoggerFactory().create(context))
        .hasMessageContaining("'" + name + "'");
  }
}
