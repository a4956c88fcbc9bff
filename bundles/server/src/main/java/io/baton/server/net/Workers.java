package io.baton.server.net;

import static java.util.Objects.requireNonNull;

import io.baton.server.support.Threads;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that serve clients. A client with a database connection always gets one, so the pools
 * bound their number. All other clients (logging in, queueing, being refused) share a few, however
 * many of them arrive at once.
 */
public final class Workers {
  private static final int SHARED_THREADS = 16;
  private static final int IDLE_SECONDS = 30;
  private static final Duration STUCK_AFTER = Duration.ofMillis(2);

  private final Queue<Consumer<Worker>> backlog = new ArrayDeque<>();
  private final AtomicInteger names = new AtomicInteger();
  private final Executor threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          loop ->
              Threads.create(
                  "baton-worker-" + names.incrementAndGet(), () -> new Worker(this, loop)));
  private int sharedInUse;
  private long backlogMovedAt;

  void submit(Consumer<Worker> task, boolean hasConnection) {
    if (hasConnection && Thread.currentThread() instanceof Worker worker && worker.inherit(task)) {
      return;
    }
    if (hasConnection) {
      start(task, false);
      return;
    }
    synchronized (this) {
      if (backlog.isEmpty()) {
        backlogMovedAt = Ticks.now();
      }
      backlog.add(task);
    }
    tick();
  }

  /** Adds a shared thread if there is none, or if those that there are seem to be stuck. */
  public void tick() {
    Consumer<Worker> task;
    synchronized (this) {
      boolean stuck = Ticks.now() >= Ticks.after(backlogMovedAt, STUCK_AFTER);
      if (backlog.isEmpty() || sharedInUse == SHARED_THREADS || (sharedInUse > 0 && !stuck)) {
        return;
      }
      sharedInUse++;
      task = requireNonNull(nextShared());
    }
    start(task, true);
  }

  void start(Consumer<Worker> task, boolean shared) {
    threads.execute(() -> ((Worker) Thread.currentThread()).work(task, shared));
  }

  /** The next task for a shared place, or null, which gives the place up. */
  synchronized @Nullable Consumer<Worker> nextShared() {
    Consumer<Worker> task = backlog.poll();
    backlogMovedAt = Ticks.now();
    if (task == null) {
      sharedInUse--;
    }
    return task;
  }
}
