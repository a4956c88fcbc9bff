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
  SELECT("One-row prepared select, 16 clients", "queries/s", 16),
  CYCLE("Connect, query, disconnect; 100 clients over 16 connections", "cycles/s", 100),
  FETCH("Fetch of 100,000 rows, 1 client", "rows/s", 1);

  static final int ROWS = 100_000;
  static final String SELECT_ALL = "select id, name, price from items";
  static final String SELECT_ONE = SELECT_ALL + " where id = ";
  static final String CREATE =
      "create table items as select i id, 'item number ' || i name, (i * 0.37)::numeric(10,2) price"
          + " from generate_series(1, "
          + ROWS
          + ") i";

  final String title;
  final String unit;
  private final int clients;

  Workload(String title, String unit, int clients) {
    this.title = title;
    this.unit = unit;
    this.clients = clients;
  }

  /** Runs for about this long, and returns the units done per second. */
  double measure(Contestant contestant, Duration span) throws Exception {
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
      expect(ROWS * (ROWS + 1L) / 2, client.fetchAll());
      return ROWS;
    }
    int id = 1 + ThreadLocalRandom.current().nextInt(ROWS);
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
