package io.baton.framework.drivers;

import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * Publishes the drivers of one version of a jar as {@link Driver} services. Once they are withdrawn
 * and their last connection is closed, it unloads them. Thread-safe.
 */
public final class DriverHost {
  private static final String CLASS_PROPERTY = "baton.driver";
  private static final long IDLE_CHECK_MILLIS = 100;

  private final String fileName;
  private final DriverJar jar;
  private final List<Path> files;
  private final List<ServiceRegistration<Driver>> services = new ArrayList<>();
  private final AtomicInteger draining = new AtomicInteger();
  private @Nullable LoadedDrivers current;

  /** {@code files} are private copies of the jar and its companions. */
  public DriverHost(String fileName, DriverJar jar, List<Path> files) {
    this.fileName = fileName;
    this.jar = jar;
    this.files = files;
  }

  /** The name of the folder, beside a driver jar, for the jars that the driver needs. */
  public static String companionFolder(String fileName) {
    return fileName.replaceFirst("\\.jar$", ".libs");
  }

  private synchronized LoadedDrivers current() {
    if (current == null) {
      current = new LoadedDrivers(fileName, files);
    }
    return current;
  }

  /** Loads the jar's first driver now, to prove that it can be. */
  public void load() throws SQLException {
    current().use(jar.classNames().get(0), driver -> true);
  }

  public void publish(BundleContext context) {
    LoadedDrivers drivers = current();
    for (String className : jar.classNames()) {
      ServiceRegistration<Driver> service =
          context.registerService(
              Driver.class,
              new LazyDriver(drivers, className),
              FrameworkUtil.asDictionary(Map.of(CLASS_PROPERTY, className)));
      synchronized (this) {
        services.add(service);
      }
    }
  }

  /** Takes the services away. Publishing again starts afresh, on another class loader. */
  public void withdraw() {
    LoadedDrivers outgoing;
    List<ServiceRegistration<Driver>> published;
    synchronized (this) {
      outgoing = current;
      if (outgoing == null) {
        return;
      }
      current = null;
      draining.incrementAndGet();
      published = List.copyOf(services);
      services.clear();
    }
    try {
      published.forEach(ServiceRegistration::unregister);
    } catch (IllegalStateException bundleStopped) {
      // Felix has unregistered them.
    }
    Thread thread = new Thread(() -> unloadWhenIdle(outgoing), "baton-driver-unload");
    thread.setDaemon(true);
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    thread.start();
  }

  private void unloadWhenIdle(LoadedDrivers drivers) {
    try {
      // Sleeping first lets a login begin that chose this driver a moment ago.
      do {
        Thread.sleep(IDLE_CHECK_MILLIS);
      } while (!drivers.unloadIfIdle());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      draining.decrementAndGet();
    }
  }

  /** Whether the jar's files are still needed. */
  public synchronized boolean isInUse() {
    return current != null || draining.get() > 0;
  }
}
