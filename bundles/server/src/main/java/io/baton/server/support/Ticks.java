package io.baton.server.support;

import java.time.Duration;

/** Monotonic nanoseconds that start at zero, so that {@link #NEVER} compares as later than all. */
public final class Ticks {
  public static final long NEVER = Long.MAX_VALUE;

  private static final long ORIGIN = System.nanoTime();
  private static final Duration LONGEST = Duration.ofDays(36500);

  private Ticks() {}

  public static long now() {
    return System.nanoTime() - ORIGIN;
  }

  /** The moment a span after {@code start}. */
  public static long after(long start, Duration span) {
    return span.compareTo(LONGEST) > 0 ? NEVER : start + span.toNanos();
  }

  /** As {@link #after}, for a limit of which zero means none. */
  public static long deadline(long start, Duration limit) {
    return limit.isZero() ? NEVER : after(start, limit);
  }
}
