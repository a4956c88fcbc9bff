package io.baton.sqlrclient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DateValue;
import io.baton.core.connection.OutputBind;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OutputValuesTest {
  private static Bind convert(String text, OutputBind.Type type) throws BatonException {
    return OutputValues.convert(Bind.ofString("", text), OutputBind.of("o", type, 0));
  }

  @Property(seed = "14")
  void dateIsReadBackFromItsOwnText(
      @ForAll @IntRange(max = 9999) int year,
      @ForAll @IntRange(max = 23) int hour,
      @ForAll @IntRange(max = 999_999) int microsecond) {
    var date = new DateValue(year, 2, 3, hour, 5, 6, microsecond, "", false);
    assertThat(OutputValues.date(date.toString())).isEqualTo(date);
  }

  @Test
  void datesKeepTheirZoneAndSayWhatIsMissing() {
    assertThat(OutputValues.date("2001-02-03 04:05:06.7+09"))
        .isEqualTo(new DateValue(2001, 2, 3, 4, 5, 6, 700_000, "+09", false));
    assertThat(OutputValues.date("2001-02-03"))
        .isEqualTo(new DateValue(2001, 2, 3, -1, -1, -1, -1, "", false));
  }

  @Test
  void valueThatDoesNotFitIsAnErrorRatherThanCutShort() throws BatonException {
    assertThat(convert("42.00", OutputBind.Type.INTEGER).longValue()).isEqualTo(42);
    assertThatThrownBy(() -> convert("42.5", OutputBind.Type.INTEGER))
        .hasMessageContaining("'o' is not of the type INTEGER");
    OutputBind small = OutputBind.ofInput(Bind.ofNull("o"), OutputBind.Type.STRING, 2);
    assertThatThrownBy(() -> OutputValues.convert(Bind.ofString("", "abc"), small))
        .hasMessageContaining("(3>2)");
  }
}
