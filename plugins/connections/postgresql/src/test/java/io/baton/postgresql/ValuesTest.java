package io.baton.postgresql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.Bind;
import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValuesTest {
  private static byte[] decoded(String text) {
    byte[] bytes = ("--" + text).getBytes(ISO_8859_1);
    return Arrays.copyOfRange(bytes, 2, 2 + Bytea.decode(bytes, 2, text.length()));
  }

  @Property(seed = "5")
  void bothByteaFormsDecodeToTheOriginal(@ForAll byte[] original) {
    var escaped = new StringBuilder();
    for (byte b : original) {
      escaped.append(b == '\\' ? "\\\\" : b < 32 ? "\\%03o".formatted(b & 0xFF) : "" + (char) b);
    }
    assertThat(decoded("\\x" + HexFormat.of().formatHex(original))).isEqualTo(original);
    assertThat(decoded(escaped.toString())).isEqualTo(original);
  }

  @Property(seed = "6")
  void doubleWithoutHintsLosesNothing(@ForAll double value, @ForAll boolean tiny) {
    double bound = tiny ? value / 1e15 : value;
    assertThat(Double.parseDouble(Parameters.decimal(Bind.ofDouble("1", bound, 0, 0))))
        .isEqualTo(bound + 0.0);
  }

  @Test
  void doubleIsPrintedToItsScaleOrSixDecimals() {
    assertThat(Parameters.decimal(Bind.ofDouble("1", 1.5, 4, 2))).isEqualTo("1.50");
    assertThat(Parameters.decimal(Bind.ofDouble("1", 1.5, 0, 0))).isEqualTo("1.500000");
  }
}
