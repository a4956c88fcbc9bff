package io.baton.dialect;

import static java.util.Objects.requireNonNull;

import io.baton.core.ModuleContext;
import io.baton.core.ModuleFactory;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Registers a connector, and does so anew whenever its drivers change or an awaited file appears.
 * The server then starts the instances that waited, and moves pools to the new driver.
 */
public abstract class DialectPlugin implements BundleActivator, Surroundings {
  private static final String DRIVER_CLASS_PROPERTY = "baton.driver";
  private static final long FILE_CHECK_MILLIS = 500;

  private final String module;
  private final Predicate<String> usesDriver;

  /** Oldest first. */
  private final Map<ServiceReference<Driver>, Driver> published = new LinkedHashMap<>();

  private final Set<Path> awaited = new HashSet<>();
  private volatile Map<String, Driver> drivers = Map.of();
  private @Nullable BundleContext context;
  private @Nullable ServiceTracker<Driver, Driver> tracker;
  private @Nullable ServiceRegistration<Connector> registration;

  protected DialectPlugin(String module, Predicate<String> usesDriver) {
    this.module = module;
    this.usesDriver = usesDriver;
  }

  protected abstract DatabaseConnection createConnection(ModuleContext tag);

  /** Told of the drivers that new logins may use: at each change, and of none at the end. */
  protected void driversChanged(Collection<Driver> current) {}

  @Override
  public final void start(BundleContext bundle) {
    tracker =
        new ServiceTracker<>(bundle, Driver.class, null) {
          @Override
          public @Nullable Driver addingService(ServiceReference<Driver> service) {
            boolean wanted =
                service.getProperty(DRIVER_CLASS_PROPERTY) instanceof String name
                    && usesDriver.test(name);
            Driver driver = wanted ? super.addingService(service) : null;
            changed(service, driver);
            return driver;
          }

          @Override
          public void removedService(ServiceReference<Driver> service, Driver driver) {
            changed(service, null);
            super.removedService(service, driver);
          }
        };
    tracker.open();
    synchronized (this) {
      context = bundle;
      register();
    }
  }

  @Override
  public final void stop(BundleContext bundle) {
    synchronized (this) {
      context = null;
      awaited.clear();
    }
    requireNonNull(tracker).close();
    registration = null;
  }

  private synchronized void changed(ServiceReference<Driver> service, @Nullable Driver driver) {
    if (driver == null) {
      published.remove(service);
    } else {
      published.put(service, driver);
    }
    var newest = new TreeMap<String, Driver>();
    published.keySet().stream()
        .sorted(Comparator.reverseOrder())
        .forEach(
            each ->
                newest.put(
                    String.valueOf(each.getProperty(DRIVER_CLASS_PROPERTY)),
                    requireNonNull(published.get(each))));
    if (!newest.equals(drivers)) {
      drivers = Collections.unmodifiableMap(newest);
      driversChanged(newest.values());
      register();
    }
  }

  /** The new service comes before the old one goes, so that there is no gap. */
  private void register() {
    if (context == null) {
      return;
    }
    ServiceRegistration<Connector> old = registration;
    Connector connector = this::createConnection;
    registration =
        context.registerService(
            Connector.class,
            connector,
            FrameworkUtil.asDictionary(Map.of(ModuleFactory.NAME_PROPERTY, module)));
    if (old != null) {
      old.unregister();
    }
  }

  @Override
  public final Map<String, Driver> drivers() {
    return drivers;
  }

  @Override
  public final Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  @Override
  public final synchronized void retryWhenPresent(List<Path> files) {
    boolean watching = !awaited.isEmpty();
    if (context != null && awaited.addAll(files) && !watching) {
      Thread watcher = new Thread(this::watchFiles, "baton-" + module + "-files");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private void watchFiles() {
    try {
      do {
        Thread.sleep(FILE_CHECK_MILLIS);
      } while (isStillWaiting());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean isStillWaiting() {
    // An empty file is probably still being written.
    if (awaited.stream().anyMatch(file -> Files.isReadable(file) && file.toFile().length() > 0)) {
      awaited.clear();
      register();
    }
    return !awaited.isEmpty();
  }
}
