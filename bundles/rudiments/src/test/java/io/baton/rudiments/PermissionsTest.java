package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PermissionsTest {
  @ParameterizedTest
  @CsvSource({"rw-------,600", "-rw-r-----,640", "rwsr-Sr-t,7745", "---------,0"})
  void lettersGiveTheMode(String letters, String octal) {
    assertThat(Integer.toOctalString(Permissions.parse(letters).mode())).isEqualTo(octal);
  }

  @Property(seed = "4", tries = 200)
  void everyPlainModeIsReadBack(@ForAll @IntRange(max = 511) int mode) {
    var letters = new StringBuilder();
    for (int i = 0; i < 9; i++) {
      letters.append((mode & (256 >> i)) == 0 ? '-' : "rwx".charAt(i % 3));
    }
    assertThat(Permissions.parse(letters.toString()).mode()).isEqualTo(mode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "600", "rw", "wr-------", "rw--------"})
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> Permissions.parse(text)).hasMessageContaining("rw-r-----");
  }
}
