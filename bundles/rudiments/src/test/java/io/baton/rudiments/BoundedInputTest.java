package io.baton.rudiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BoundedInputTest {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static BoundedInput input(String text) {
    return new BoundedInput(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static String shown(BoundedInput.Result result) {
    return result.outcome() + " " + result.text();
  }

  @Test
  void eachReadGoesOnWhereTheLastStopped() throws IOException {
    try (BoundedInput in = input("ab---x1\\;2\\\\;toolong;end")) {
      assertThat(shown(in.read(2, PATIENCE))).isEqualTo("COMPLETE ab");
      assertThat(shown(in.readUntil("--x", 4, PATIENCE))).isEqualTo("COMPLETE ---x");
      assertThat(shown(in.readUntil(";", (byte) '\\', 99, PATIENCE)))
          .isEqualTo("COMPLETE 1\\;2\\\\;");
      assertThat(shown(in.readUntil(";", 3, PATIENCE))).isEqualTo("TOO_LONG too");
      assertThat(shown(in.readAll(5, PATIENCE))).isEqualTo("TOO_LONG long;");
      assertThat(shown(in.readUntil(";", 99, PATIENCE))).isEqualTo("ENDED end");
    }
  }

  @Test
  void silentStreamTimesOutAndCanStillBeRead() throws IOException {
    try (var out = new PipedOutputStream();
        var in = new BoundedInput(new PipedInputStream(out))) {
      assertThat(shown(in.read(1, Duration.ofMillis(20)))).isEqualTo("TIMED_OUT ");
      out.write('x');
      out.flush();
      assertThat(shown(in.read(1, PATIENCE))).isEqualTo("COMPLETE x");
    }
  }

  @Property(seed = "4", tries = 50)
  void allOfAStreamFitsALimitOfItsLength(@ForAll byte[] bytes) throws IOException {
    try (var in = new BoundedInput(new ByteArrayInputStream(bytes))) {
      BoundedInput.Result result = in.readAll(bytes.length, PATIENCE);
      assertThat(result.outcome()).isEqualTo(BoundedInput.Outcome.COMPLETE);
      assertThat(result.bytes()).isEqualTo(bytes);
    }
  }
}
