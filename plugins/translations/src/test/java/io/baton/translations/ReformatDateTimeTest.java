package io.baton.translations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.connection.Column;
import io.baton.core.translation.FieldTranslation;
import io.baton.rudiments.Utf8;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReformatDateTimeTest {
  private static FieldTranslation translation(Map<String, String> attributes)
      throws BatonException {
    var settings = Settings.of("resultsettranslation", attributes);
    return new ReformatDateTimeFactory().create(new TestContext(settings, Path.of("unused")));
  }

  @ParameterizedTest
  @CsvSource({
    "TIMESTAMP, 2024-03-04 15:06:07, 04/03 15h",
    "date, 2024-03-04, 04/03 00h",
    "TIME, 15:06, 03 PM",
    "VARCHAR, 2024-03-04, 2024-03-04"
  })
  void onlyColumnsOfDatesChangeIfSoAsked(String type, String value, String expected)
      throws Exception {
    var translation =
        translation(
            Map.of(
                "datetimeformat",
                "DD/MM HH24h",
                "timeformat",
                "HH AM",
                "ignorenondatetime",
                "yes"));
    assertThat(translation.translate(Column.of("c", type), Utf8.encode(value)))
        .asString(UTF_8)
        .isEqualTo(expected);
  }

  @Test
  void delimitersThatMakeNoDateAreRefused() {
    assertThatThrownBy(() -> translation(Map.of("datedelimiters", "_")))
        .hasMessageContaining("'datedelimiters' from among");
  }
}
