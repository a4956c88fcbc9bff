package io.baton.framework.drivers;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** One run of a driver jar: its loader, made on first use, and the connections that it opened. */
final class LoadedDrivers {
  /** A use of a driver. */
  interface Use<T extends @Nullable Object> {
    T of(Driver driver) throws SQLException;
  }

  private final String fileName;
  private final List<Path> jars;
  private final Map<String, Driver> drivers = new HashMap<>();

  /** Weak, so that closed ones need no sweeping while the driver is in service. */
  private final Set<Connection> connections = Collections.newSetFromMap(new WeakHashMap<>());

  private @Nullable DriverLoader loader;
  private int callsUnderWay;
  private boolean unloaded;

  LoadedDrivers(String fileName, List<Path> jars) {
    this.fileName = fileName;
    this.jars = jars;
  }

  <T extends @Nullable Object> T use(String className, Use<T> use) throws SQLException {
    DriverLoader entered = enter();
    try {
      T result = entered.call(() -> use.of(driver(entered, className)));
      if (result instanceof Connection connection) {
        opened(connection);
      }
      return result;
    } finally {
      leave();
    }
  }

  private synchronized DriverLoader enter() throws SQLException {
    if (unloaded) {
      throw new SQLNonTransientConnectionException(fileName + " has been unloaded.", "08001");
    }
    if (loader == null) {
      loader = new DriverLoader(fileName, jars);
    }
    callsUnderWay++;
    return loader;
  }

  private synchronized void opened(Connection connection) {
    connections.add(connection);
  }

  private synchronized void leave() {
    callsUnderWay--;
  }

  private Driver driver(DriverLoader from, String className) throws SQLException {
    synchronized (drivers) {
      Driver driver = drivers.get(className);
      if (driver == null) {
        try {
          driver =
              from.loadClass(className).asSubclass(Driver.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
          throw new SQLException(explain(className, e), "08001");
        }
        drivers.put(className, driver);
      }
      return driver;
    }
  }

  private String explain(String className, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String fix =
        cause instanceof ClassNotFoundException
            ? "; put the jars that it needs in the folder " + DriverHost.companionFolder(fileName)
            : "";
    return "the driver %s of %s cannot be loaded (%s)%s".formatted(className, fileName, cause, fix);
  }

  /** Unloads the drivers for good and returns true, unless they are still in use. */
  boolean unloadIfIdle() {
    List<Connection> known;
    synchronized (this) {
      known = List.copyOf(connections);
    }
    // Without the lock: a driver may block here for as long as a statement runs.
    List<Connection> closed = known.stream().filter(LoadedDrivers::isClosed).toList();
    DriverLoader used;
    synchronized (this) {
      closed.forEach(connections::remove);
      if (callsUnderWay > 0 || !connections.isEmpty()) {
        return false;
      }
      unloaded = true;
      used = loader;
      loader = null;
    }
    synchronized (drivers) {
      drivers.clear();
    }
    if (used != null) {
      Leftovers.clear(used);
    }
    return true;
  }

  private static boolean isClosed(Connection connection) {
    try {
      return connection.isClosed();
    } catch (SQLException | RuntimeException broken) {
      return true;
    }
  }
}
