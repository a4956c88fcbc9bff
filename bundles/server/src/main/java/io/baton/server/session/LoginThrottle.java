package io.baton.server.session;

import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Spaces out the login attempts of a user and address that keep failing. Attempts that are made at
 * once get turns one after another, so guessing in parallel is no faster. Thread-safe.
 */
public final class LoginThrottle {
  private static final int FREE_FAILURES = 3;
  private static final int MAX_DOUBLINGS = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(125);
  private static final Duration LONGEST_QUEUE = Duration.ofSeconds(30);
  private static final Duration FORGET_AFTER = Duration.ofMinutes(1);
  private static final int MAX_REMEMBERED = 4096;

  private static final class Offender {
    int failures;
    long lastTurn;
  }

  private final Map<String, Offender> offenders = new LinkedHashMap<>();

  /** Reserves an attempt, and returns the time at which it may be made. */
  synchronized long turn(String who, long now) {
    Offender offender = offenders.get(who);
    if (offender != null && now >= Ticks.after(offender.lastTurn, FORGET_AFTER)) {
      offenders.remove(who);
    } else if (offender != null && offender.failures >= FREE_FAILURES) {
      long pause =
          FIRST_PAUSE.toNanos() << Math.min(offender.failures - FREE_FAILURES, MAX_DOUBLINGS);
      offender.lastTurn =
          Math.min(Math.max(offender.lastTurn + pause, now), Ticks.after(now, LONGEST_QUEUE));
      return offender.lastTurn;
    }
    return now;
  }

  synchronized void failed(String who, long now) {
    Offender offender = offenders.computeIfAbsent(who, unknown -> new Offender());
    offender.failures++;
    offender.lastTurn = Math.max(offender.lastTurn, now);
    if (offenders.size() > MAX_REMEMBERED) {
      offenders.remove(offenders.keySet().iterator().next());
    }
  }

  synchronized void succeeded(String who) {
    offenders.remove(who);
  }
}
