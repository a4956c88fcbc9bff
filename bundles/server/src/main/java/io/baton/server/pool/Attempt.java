package io.baton.server.pool;

import io.baton.config.ConnectionConfig;
import io.baton.server.support.Ticks;
import java.time.Duration;

/** A login under way, which holds a place in the pool until it ends or is given up. */
final class Attempt {
  static final String NO_ANSWER = "no answer within connecttimeout";

  private static final int DEFAULT_CONNECT_SECONDS = 10;

  /** The connector's own timeout comes first, as its error says more. */
  private static final int GRACE_SECONDS = 2;

  final Endpoint endpoint;
  final boolean permanent;
  final long deadline;

  Attempt(Endpoint endpoint, boolean permanent, long now) {
    this.endpoint = endpoint;
    this.permanent = permanent;
    deadline = Ticks.after(now, patience(endpoint.config));
  }

  static Duration patience(ConnectionConfig config) {
    long seconds = config.connectString().number("connecttimeout", 0);
    return Duration.ofSeconds(
        (seconds > 0 ? Math.min(seconds, Integer.MAX_VALUE) : DEFAULT_CONNECT_SECONDS)
            + GRACE_SECONDS);
  }
}
