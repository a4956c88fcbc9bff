package io.baton.server.pool;

import io.baton.config.ConnectionConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among an instance's {@code <connection>}s by their metrics. Guarded by the pool's lock.
 */
final class Endpoints implements Iterable<Endpoint> {
  private List<Endpoint> all = List.of();

  /**
   * Retires the present ones. With {@code checkFirst}, a new one is used only after a health check.
   */
  void replace(List<ConnectionConfig> configs, boolean checkFirst) {
    var next = new ArrayList<Endpoint>();
    for (ConnectionConfig config : configs) {
      var endpoint = new Endpoint(config);
      endpoint.unchecked = checkFirst;
      endpoint.everUp = stream().anyMatch(old -> old.everUp && old.config.id().equals(config.id()));
      next.add(endpoint);
    }
    all.forEach(old -> old.retired = true);
    stream().filter(old -> old.size > 0).forEach(next::add);
    all = next;
  }

  @Override
  public Iterator<Endpoint> iterator() {
    return all.iterator();
  }

  Stream<Endpoint> stream() {
    return all.stream();
  }

  int size() {
    int size = 0;
    for (Endpoint endpoint : all) {
      size += endpoint.size;
    }
    return size;
  }

  /** Logins under way that are likely to succeed. */
  int promising() {
    int opening = 0;
    for (Endpoint endpoint : all) {
      opening += endpoint.isDown() || endpoint.isBarred() ? 0 : endpoint.opening;
    }
    return opening;
  }

  /** Whether any connection is logged in, or likely to be soon. */
  boolean anyConnection() {
    for (Endpoint endpoint : all) {
      if (!endpoint.isBarred() && endpoint.size > endpoint.opening) {
        return true;
      }
    }
    return promising() > 0;
  }

  /** Takes an idle connection by smooth weighted round robin. */
  @Nullable PooledConnection takeIdle(Needs needs) {
    Endpoint best = null;
    long totalMetric = 0;
    for (Endpoint endpoint : all) {
      if (!endpoint.idle.isEmpty()) {
        endpoint.credit += endpoint.config.metric();
        totalMetric += endpoint.config.metric();
        if (best == null || endpoint.credit > best.credit) {
          best = endpoint;
        }
      }
    }
    if (best == null) {
      return null;
    }
    best.credit -= totalMetric;
    return takeNearest(best.idle, needs);
  }

  /** The warmest that needs no change; else one with the right login; else the coldest. */
  private static PooledConnection takeNearest(Deque<PooledConnection> idle, Needs needs) {
    if (idle.getFirst().meets(needs)) {
      return idle.removeFirst();
    }
    PooledConnection nearest = idle.getLast();
    for (PooledConnection connection : idle) {
      if (connection.meets(needs)) {
        nearest = connection;
        break;
      } else if (connection.isLoggedInFor(needs)) {
        nearest = connection;
      }
    }
    idle.remove(nearest);
    return nearest;
  }

  /** Where the next added connection goes: a database that is up, and furthest below its share. */
  Optional<Endpoint> toGrow(long now) {
    return stream()
        .filter(endpoint -> endpoint.mayLogIn(now))
        .min(
            Comparator.comparing(Endpoint::isDown)
                .thenComparingDouble(endpoint -> (endpoint.size + 0.5) / endpoint.config.metric()));
  }

  /** Takes out the idle connections that match. */
  List<PooledConnection> takeIdle(Predicate<PooledConnection> wanted, int limit) {
    var taken = new ArrayList<PooledConnection>();
    for (Endpoint endpoint : all) {
      for (Iterator<PooledConnection> idle = endpoint.idle.descendingIterator();
          idle.hasNext() && taken.size() < limit; ) {
        PooledConnection connection = idle.next();
        if (wanted.test(connection)) {
          idle.remove();
          taken.add(connection);
        }
      }
    }
    return taken;
  }
}
