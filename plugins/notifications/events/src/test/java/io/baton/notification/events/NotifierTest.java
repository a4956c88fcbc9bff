package io.baton.notification.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.notification.delivery.Channel;
import io.baton.notification.delivery.Notifier;
import io.baton.notification.delivery.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotifierTest {
  private final List<String> told = new CopyOnWriteArrayList<>();
  private final Channel listener =
      notice -> told.add(notice.event().query().orElseThrow() + " +" + notice.repeats());

  private static Notifier notifier(Map<String, String> attributes, Channel... channels)
      throws BatonException {
    Settings events = Rig.events(Map.of("event", "DB_error", "pattern", "^q"));
    return new Notifier(Settings.of("notification", attributes, events), List.of(channels));
  }

  @Test
  void stormIsOneMessageAndACountThatClosingDoesNotLose() throws Exception {
    Notifier notifier = notifier(Map.of(), listener);
    notifier.receive(Rig.error("unmatched"));
    for (int i = 0; i < 1000; i++) {
      notifier.receive(Rig.error("q" + i));
    }
    assertThat(told).containsExactly("q0 +0");
    notifier.close();
    assertThat(told).containsExactly("q0 +0", "q999 +999");
  }

  @Test
  void countIsSentWhenTheWindowEnds() throws Exception {
    Notifier notifier = notifier(Map.of("stormwindow", "0.05"), listener);
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> {
              notifier.receive(Rig.error("q"));
              return told.stream().anyMatch(notice -> !notice.endsWith("+0"));
            });
    notifier.close();
  }

  @Test
  void onlyFailedChannelsAreRetriedAndOnlySoOften() throws Exception {
    var down = new AtomicInteger();
    var refusing = new AtomicInteger();
    Notifier notifier =
        notifier(
            Map.of("retries", "2", "retrydelay", "0.001"),
            notice -> {
              throw new IOException("down " + down.incrementAndGet());
            },
            notice -> {
              throw new RefusedException("refused " + refusing.incrementAndGet());
            },
            listener);
    assertThatThrownBy(() -> notifier.receive(Rig.error("q")))
        .hasMessageEndingWith("down 3; refused 1");
    assertThat(told).containsExactly("q +0");
    notifier.close();
  }

  @ParameterizedTest
  @CsvSource({"retries,11", "retries,-1", "retrydelay,soon", "stormwindow,1m"})
  void badNumberIsNamed(String name, String value) {
    assertThatThrownBy(() -> notifier(Map.of(name, value))).hasMessageContaining("'" + name + "'");
  }

  @Test
  void unknownEventListsTheKnownOnes() {
    Settings tag = Settings.of("notification", Map.of(), Rig.events(Map.of("event", "oops")));
    assertThatThrownBy(() -> new Notifier(tag, List.of()))
        .hasMessageContainingAll("'oops'", "db_error");
  }
}
