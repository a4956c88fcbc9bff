package io.baton.server.session;

import io.baton.server.support.Threads;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Cancels one execution if it is not over in time, and never a later one. */
final class QueryTimeout implements AutoCloseable {
  private final Runnable cancel;
  private final Future<?> alarm;
  private boolean over;

  QueryTimeout(ScheduledExecutorService timer, Duration limit, Runnable cancel) {
    this.cancel = cancel;
    // Cancelling talks to the database, which must not hold up the other alarms.
    this.alarm =
        timer.schedule(
            () -> Threads.create("baton-cancel", this::ring).start(),
            limit.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  private synchronized void ring() {
    if (!over) {
      cancel.run();
    }
  }

  /** Waits for a cancel that is under way. */
  @Override
  public synchronized void close() {
    over = true;
    alarm.cancel(false);
  }
}
