package io.baton.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhenTest {
  private static final LocalDateTime SUNDAY = LocalDateTime.parse("2024-03-03T00:00");

  @Property(seed = "16")
  void timeRangeIsOneContinuousSpan(@ForAll @IntRange(max = 1439) int minute) {
    assertThat(new When("* * * * 8:30-17").covers(SUNDAY.plusMinutes(minute)))
        .isEqualTo(minute >= 510 && minute <= 1020);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "* * * 1 * | true",
        "* * * 2-7 * | false",
        "2020-2030 1,3 3 * 0 | true",
        "2024 3 4 * * | false"
      })
  void allFieldsMustMatchAndSundayIsOne(String when, boolean covers) {
    assertThat(new When(when).covers(SUNDAY)).isEqualTo(covers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"* * * *", "* 13 * * *", "* * * * 22-6", "* * * mon *", "* * 1, * *"})
  void ruleThatCouldNeverMatchIsRefused(String when) {
    assertThatThrownBy(() -> new When(when)).hasMessageContaining("'when'");
  }
}
