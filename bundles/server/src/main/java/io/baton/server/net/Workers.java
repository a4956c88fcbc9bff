package io.baton.server.net;

import io.baton.server.support.Threads;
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

  void submit(Consumer<Worker> task, boolean hasConnection) {
    if (hasConnection && Thread.currentThread() instanceof Worker worker && worker.inherit(task)) {
      return;
    }
    if (!hasConnection) {
      synchronized (this) {
        if (sharedInUse == SHARED_THREADS) {
          backlog.add(task);
          return;
        }
        sharedInUse++;
      }
    }
    start(task, !hasConnection);
  }

  void start(Consumer<Worker> task, boolean shared) {
    threads.execute(() -> ((Worker) Thread.currentThread()).work(task, shared));
  }

  /** The next task for a shared place, or null, which gives the place up. */
  synchronized @Nullable Consumer<Worker> nextShared() {
    Consumer<Worker> task = backlog.poll();
    if (task == null) {
      sharedInUse--;
    }
    return task;
  }
}
