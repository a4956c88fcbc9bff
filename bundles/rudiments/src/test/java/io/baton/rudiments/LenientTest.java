package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LenientTest {
  @ParameterizedTest
  @CsvSource({
    "Yes!,true",
    "1.0,true",
    "T,true",
    "off,false",
    "0,false",
    "yep,",
    "10,",
    "none,",
    "' yes',",
    "'',"
  })
  void flags(String text, Boolean expected) {
    assertThat(Lenient.flag(text)).isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void numbersStopAtTheFirstOtherCharacter() {
    assertThat(Lenient.number("64k")).hasValue(64);
    assertThat(Lenient.number("  -007")).hasValue(-7);
    assertThat(Lenient.number("9".repeat(30))).hasValue(Long.MAX_VALUE);
    assertThat(Lenient.number("abc")).isEmpty();
  }
}
