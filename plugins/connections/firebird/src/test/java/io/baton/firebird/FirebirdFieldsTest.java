package io.baton.firebird;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FirebirdFieldsTest {
  @Property(seed = "1", tries = 300)
  void doubleLosesNothingAndHasAtLeastFourDecimals(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    String text = FirebirdFields.withUsualDecimals(Double.toString(value));
    assertThat(text).matches("-?\\d+\\.\\d{4,}|NaN|-?Infinity");
    assertThat(Double.valueOf(Double.parseDouble(text) + 0.0))
        .isEqualTo(Double.valueOf(value + 0.0));
  }
}
