package io.baton.benchmark;

import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;

/** What is measured. A wrong answer fails the run. */
enum Workload {
  SELECT("one-row prepared select, 16 clients", "queries/s", 16),
  CYCLE("connect, query, disconnect, 100 clients", "cycles/s", 100),
  FETCH("fetch of 100,000 rows", "rows/s", 1);

  final String title;
  final String unit;
  final int clients;

  Workload(String title, String unit, int clients) {
    this.title = title;
    this.unit = unit;
    this.clients = clients;
  }

  Comparison.Round by(Contestant contestant) {
    return span -> Comparison.Sample.of(measure(contestant, span));
  }

  /** Runs for about this long, and returns the units done per second. */
  private double measure(Contestant contestant, Duration span) throws Exception {
    long start = System.nanoTime();
    long end = start + span.toNanos();
    Callable<Long> client =
        () -> {
          long done = 0;
          try (Contestant.Client connected = contestant.client()) {
            while (System.nanoTime() - end < 0) {
              done += step(connected);
            }
          }
          return done;
        };
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      long total = 0;
      for (Future<Long> done : threads.invokeAll(Collections.nCopies(clients, client))) {
        total += done.get();
      }
      return total * 1e9 / (System.nanoTime() - start);
    } finally {
      threads.shutdownNow();
    }
  }

  private int step(Contestant.Client client) throws Exception {
    if (this == FETCH) {
      expect(Items.ROWS * (Items.ROWS + 1L) / 2, client.fetchAll());
      return Items.ROWS;
    }
    int id = 1 + ThreadLocalRandom.current().nextInt(Items.ROWS);
    expect("item number " + id, client.selectOne(id));
    if (this == CYCLE) {
      client.disconnect();
    }
    return 1;
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new IllegalStateException("Expected " + expected + " but got " + actual);
    }
  }
}
