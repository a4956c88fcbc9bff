package io.baton.genericjdbc;

import io.baton.dialect.Target;
import io.baton.rudiments.Quietly;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps databases that run inside this JVM open while the pool's connections come and go, since
 * many end with their last connection. Thread-safe.
 */
final class InProcessDatabases {
  private static final long HANDOVER_CHECK_MILLIS = 20;

  // A key is a URL and a driver. Not a record, whose equals Java 17 caches along with its loader.
  private final Map<Map.Entry<String, Driver>, Connection> keepers = new HashMap<>();
  private final IdentityHashMap<Connection, Map.Entry<String, Driver>> connections =
      new IdentityHashMap<>();
  private List<Driver> currentDrivers = List.of();

  synchronized void keepOnlyThoseOf(Collection<Driver> drivers) {
    currentDrivers = List.copyOf(drivers);
    for (Map.Entry<String, Driver> key : List.copyOf(keepers.keySet())) {
      if (!drivers.contains(key.getValue())) {
        Quietly.close(keepers.remove(key));
      }
    }
    sweep();
  }

  /**
   * Two versions of a driver are two database engines, which would ruin a file that both had open.
   * So the new one waits for the old one's sessions.
   */
  synchronized Connection connect(Target target, boolean isFile, Duration patience)
      throws SQLException {
    var key = Map.entry(target.url(), target.driver());
    long deadline = System.nanoTime() + patience.toNanos();
    while (isOpenElsewhere(key) && isFile) {
      if (System.nanoTime() - deadline > 0) {
        throw new SQLException(
            "sessions on the driver's previous version still have the file open");
      }
      try {
        wait(HANDOVER_CHECK_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SQLException("interrupted", e);
      }
    }
    Connection keeper = keepers.get(key);
    if ((keeper == null || isClosed(keeper)) && currentDrivers.contains(key.getValue())) {
      keepers.put(key, target.connect());
    }
    Connection connection = target.connect();
    connections.put(connection, key);
    return connection;
  }

  private boolean isOpenElsewhere(Map.Entry<String, Driver> key) {
    sweep();
    return Stream.concat(connections.values().stream(), keepers.keySet().stream())
        .anyMatch(other -> other.getKey().equals(key.getKey()) && !other.equals(key));
  }

  /** Forgets closed connections, which would keep a replaced driver in memory. */
  synchronized void sweep() {
    connections.keySet().removeIf(InProcessDatabases::isClosed);
  }

  private static boolean isClosed(Connection connection) {
    try {
      return connection.isClosed();
    } catch (SQLException broken) {
      return true;
    }
  }
}
