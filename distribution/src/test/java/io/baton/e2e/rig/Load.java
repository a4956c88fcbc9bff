package io.baton.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** Clients that repeat a piece of work until they are told to stop, for two minutes at most. */
public final class Load implements AutoCloseable {
  /** One round of a client's work; it throws if anything is wrong. */
  public interface Work {
    void run(long round) throws Exception;
  }

  private final AtomicLong rounds = new AtomicLong();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private final Instant deadline = Instant.now().plusSeconds(120);
  private volatile boolean stopped;

  public Load(int clients, long maxRounds, Work work) {
    for (int i = 0; i < clients; i++) {
      threads.add(new Thread(() -> repeat(maxRounds, work)));
    }
    threads.forEach(Thread::start);
  }

  private void repeat(long maxRounds, Work work) {
    try {
      for (long round = rounds.incrementAndGet();
          round <= maxRounds && !stopped && Instant.now().isBefore(deadline);
          round = rounds.incrementAndGet()) {
        work.run(round);
      }
    } catch (Exception | AssertionError e) {
      failures.add(e);
    }
  }

  /** Waits until this many more rounds have begun. */
  public void awaitProgress(int moreRounds) {
    long target = rounds.get() + moreRounds;
    await().atMost(Baton.PATIENCE).until(() -> rounds.get() >= target || !failures.isEmpty());
    assertThat(failures).isEmpty();
  }

  /** Waits for the clients to finish, and fails if any of them did. */
  public void join() throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(failures).isEmpty();
    assertThat(Instant.now()).as("the load ran out of time").isBefore(deadline);
  }

  @Override
  public void close() throws InterruptedException {
    stopped = true;
    join();
  }
}
