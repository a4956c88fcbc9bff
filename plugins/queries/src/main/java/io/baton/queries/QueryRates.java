package io.baton.queries;

import java.util.Arrays;
import java.util.List;

/**
 * How many queries of each kind came in each second of the last quarter of an hour. Thread-safe.
 */
final class QueryRates {
  static final List<String> KINDS =
      List.of("select", "insert", "update", "delete", "etc", "sqlrcmd");

  private static final int SECONDS = 15 * 60;

  private final long[] secondOfSlot = new long[SECONDS];
  private final int[][] counts = new int[SECONDS][KINDS.size()];
  private long total;

  synchronized void count(int kind, long second) {
    int slot = Math.floorMod(second, SECONDS);
    if (secondOfSlot[slot] != second) {
      secondOfSlot[slot] = second;
      Arrays.fill(counts[slot], 0);
    }
    counts[slot][kind]++;
    total++;
  }

  synchronized long total() {
    return total;
  }

  /** Whole queries per minute over the last minutes; a negative kind stands for all. */
  synchronized long perMinute(int kind, int minutes, long second) {
    long sum = 0;
    for (int slot = 0; slot < SECONDS; slot++) {
      if (secondOfSlot[slot] > second - minutes * 60L) {
        sum += kind < 0 ? Arrays.stream(counts[slot]).sum() : counts[slot][kind];
      }
    }
    return sum / minutes;
  }
}
