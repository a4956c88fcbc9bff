package io.baton.notification.delivery;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Takes a notice to every channel, and tries those that fail a bounded number of times. */
final class Courier {
  private final List<Channel> channels;
  private final int retries;
  private final Duration firstDelay;
  private final CountDownLatch closing = new CountDownLatch(1);

  Courier(Settings module, List<Channel> channels) throws BatonException {
    this.channels = List.copyOf(channels);
    retries = Numbers.retries(module);
    firstDelay = Numbers.seconds(module, "retrydelay", 1);
  }

  /** Goes round by round, so that a channel that is down does not keep the others waiting. */
  void deliver(Notice notice) throws IOException {
    var failures = new LinkedHashMap<Channel, IOException>();
    List<Channel> due = channels;
    for (int round = 0; !due.isEmpty(); round++) {
      var again = new ArrayList<Channel>();
      for (Channel channel : due) {
        try {
          channel.send(notice);
          failures.remove(channel);
        } catch (RefusedException e) {
          failures.put(channel, e);
        } catch (IOException e) {
          failures.put(channel, e);
          again.add(channel);
        }
      }
      due = !again.isEmpty() && round < retries && pause(round) ? again : List.of();
    }
    if (!failures.isEmpty()) {
      throw new IOException(
          "Gave up on a notification of "
              + notice.event().type()
              + ": "
              + failures.values().stream()
                  .map(IOException::getMessage)
                  .collect(Collectors.joining("; ")));
    }
  }

  /** False if the module is closing. */
  private boolean pause(int round) {
    try {
      return !closing.await(firstDelay.toMillis() << round, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void stopRetrying() {
    closing.countDown();
  }
}
