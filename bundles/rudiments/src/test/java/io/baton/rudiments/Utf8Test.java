package io.baton.rudiments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class Utf8Test {
  @Property(seed = "1")
  void anyBytesSurviveDecodingAndEncoding(@ForAll byte[] bytes) {
    assertThat(Utf8.encode(Utf8.decode(bytes))).isEqualTo(bytes);
  }

  @Test
  void validTextIsOrdinaryUtf8() {
    // U+1F480's low surrogate lies in the range that escapes use.
    String text = "café \uFFFD 💀";
    assertThat(Utf8.isValid(text)).isTrue();
    assertThat(Utf8.encode(text)).isEqualTo(text.getBytes(UTF_8));
    assertThat(Utf8.decode(text.getBytes(UTF_8))).isEqualTo(text);
  }

  @Test
  void latin1IsRecognisedAsNotUtf8() {
    assertThat(Utf8.isValid(Utf8.decode("café".getBytes(ISO_8859_1)))).isFalse();
  }
}
