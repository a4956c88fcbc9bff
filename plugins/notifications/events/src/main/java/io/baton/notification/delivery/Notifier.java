package io.baton.notification.delivery;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.event.Event;
import io.baton.core.event.EventType;
import io.baton.core.event.Notification;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A notification module. The first event that matches a subscription is told at once. Those that
 * follow within the storm window are counted, and told as one notice when the window ends.
 */
public final class Notifier implements Notification {
  private static final System.Logger LOG = System.getLogger(Notifier.class.getName());

  /** What a subscription has held back in its current window. */
  private static final class Storm {
    long repeats;
    @Nullable Event latest;
  }

  private final List<Subscription> subscriptions;
  private final Courier courier;
  private final Duration window;
  private final Map<Subscription, Storm> storms = new LinkedHashMap<>();
  private final ScheduledThreadPoolExecutor timer;

  /** From the timer's thread, until {@link #flush} hands it to the server to be counted. */
  private final AtomicReference<@Nullable IOException> lateFailure = new AtomicReference<>();

  public Notifier(Settings module, List<Channel> channels) throws BatonException {
    subscriptions = Subscription.allIn(module);
    courier = new Courier(module, channels);
    window = Numbers.seconds(module, "stormwindow", 60);
    timer = new ScheduledThreadPoolExecutor(1, Notifier::timerThread);
    timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  private static Thread timerThread(Runnable work) {
    var thread = new Thread(work, "baton-notification-storms");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public boolean wants(EventType type) {
    return subscriptions.stream().anyMatch(subscription -> subscription.type() == type);
  }

  @Override
  public void receive(Event event) throws IOException {
    IOException failure = null;
    for (Subscription subscription : subscriptions) {
      if (subscription.matches(event) && !holdBack(subscription, event)) {
        try {
          courier.deliver(new Notice(subscription.tag(), event, 0));
        } catch (IOException e) {
          failure = e;
        } finally {
          // Only now, so that what queued up behind a slow delivery falls inside the window.
          openWindow(subscription);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private synchronized boolean holdBack(Subscription subscription, Event event) {
    Storm storm = storms.get(subscription);
    if (storm != null) {
      storm.repeats++;
      storm.latest = event;
    }
    return storm != null;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // tell() deals with its own failures.
  private synchronized void openWindow(Subscription subscription) {
    if (!window.isZero() && !timer.isShutdown()) {
      storms.put(subscription, new Storm());
      timer.schedule(
          () -> endWindow(subscription).ifPresent(this::tell),
          window.toMillis(),
          TimeUnit.MILLISECONDS);
    }
  }

  /** A storm that is still going gets another window. */
  private synchronized Optional<Notice> endWindow(Subscription subscription) {
    Storm storm = storms.remove(subscription);
    if (storm == null || storm.latest == null) {
      return Optional.empty();
    }
    var count = new Notice(subscription.tag(), storm.latest, storm.repeats);
    openWindow(subscription);
    return Optional.of(count);
  }

  private void tell(Notice count) {
    try {
      courier.deliver(count);
    } catch (IOException | RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "The count of a storm was not sent. " + e.getMessage());
      lateFailure.set(new IOException(e.getMessage(), e));
    }
  }

  @Override
  public void flush() throws IOException {
    IOException failure = lateFailure.getAndSet(null);
    if (failure != null) {
      throw failure;
    }
  }

  /** Counts that are still held get one attempt each. */
  @Override
  public void close() {
    courier.stopRetrying();
    synchronized (this) {
      timer.shutdown();
    }
    subscriptions.forEach(subscription -> endWindow(subscription).ifPresent(this::tell));
    try {
      if (!timer.awaitTermination(1, TimeUnit.MINUTES)) {
        timer.shutdownNow();
      }
    } catch (InterruptedException e) {
      timer.shutdownNow();
      Thread.currentThread().interrupt();
    }
  }
}
