package io.baton.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private static final long MILLI = 1_000_000;

  private final LoginThrottle throttle = new LoginThrottle();

  private void fail(int times) {
    for (int i = 0; i < times; i++) {
      throttle.failed("a", 0);
    }
  }

  @Test
  void fewFailuresCostNothingAndOthersAreNeverSlowed() {
    fail(2);
    assertThat(throttle.turn("a", 0)).isZero();
    fail(50);
    assertThat(throttle.turn("b", 0)).isZero();
  }

  @Test
  void attemptsMadeAtOnceGetTurnsOneAfterAnotherUntilOneSucceeds() {
    fail(50);
    assertThat(List.of(throttle.turn("a", 0), throttle.turn("a", 0)))
        .containsExactly(2000 * MILLI, 4000 * MILLI);
    throttle.succeeded("a");
    assertThat(throttle.turn("a", 0)).isZero();
  }
}
