package io.baton.framework;

import io.baton.framework.api.Application;
import io.baton.framework.api.Launch;
import io.baton.framework.api.PluginFolder;
import io.baton.framework.plugins.WatchedFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.launch.Framework;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Felix, with the bundles of lib/bundles/ and the jars of the plugin folder. */
final class Container implements AutoCloseable {
  private static final Duration PLUGIN_START_LIMIT = Duration.ofSeconds(10);
  private static final Duration STOP_LIMIT = Duration.ofSeconds(5);

  // SLF4J 2 also serves those who were built against 1.7, and its own manifest says so.
  private static final String SHARED_PACKAGES =
      """
      io.baton.framework.api;version=1.0.0,
      org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.20,
      org.slf4j;org.slf4j.helpers;version=1.7.36,
      org.osgi.service.component;version=1.5.1,
      org.osgi.service.component.runtime;org.osgi.service.component.runtime.dto;version=1.5.0,
      org.osgi.service.log;version=1.5.0,
      org.osgi.util.function;version=1.2.0,
      org.osgi.util.promise;version=1.3.0
      """
          .replace("\n", "");

  private final Framework felix;
  private final WatchedFolder plugins;

  private Container(Framework felix, WatchedFolder plugins) {
    this.felix = felix;
    this.plugins = plugins;
  }

  static Container start(Launch launch, Path cache) throws LaunchException {
    return start(launch, cache, PLUGIN_START_LIMIT);
  }

  /** Returns when every jar that is now in the plugin folder has been deployed or turned down. */
  static Container start(Launch launch, Path cache, Duration pluginStartLimit)
      throws LaunchException {
    Container container = startWithoutPlugins(launch, cache, pluginStartLimit);
    container.plugins.deployAll();
    return container;
  }

  /** For serving: the server then asks first for the plugins that it needs. */
  static Container startWithoutPlugins(Launch launch, Path cache) throws LaunchException {
    return startWithoutPlugins(launch, cache, PLUGIN_START_LIMIT);
  }

  private static Container startWithoutPlugins(Launch launch, Path cache, Duration pluginStartLimit)
      throws LaunchException {
    // Logback and Felix take about as long as each other to load.
    CompletableFuture<?> logLoaded = CompletableFuture.runAsync(LoggerFactory::getILoggerFactory);
    Framework felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.resolve("bundles").toString(),
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                SHARED_PACKAGES,
                "felix.log.logger",
                OsgiLogs.felixLogger(),
                "felix.cache.bufsize",
                "65536",
                // A component that was made to see that it works is the one that then serves.
                "ds.delayed.keepInstances",
                "true"));
    Path bundles = launch.home().resolve("lib").resolve("bundles");
    try {
      felix.start();
      logLoaded.join();
      BundleContext context = felix.getBundleContext();
      OsgiLogs.register(context);
      WatchedFolder plugins =
          new WatchedFolder(context, launch.home().resolve("plugins"), cache, pluginStartLimit);
      context.registerService(Launch.class, launch, null);
      context.registerService(PluginFolder.class, plugins, null);
      startBundles(context, bundles);
      return new Container(felix, plugins);
    } catch (BundleException | IOException e) {
      stop(felix);
      throw new LaunchException(
          "cannot start the bundles in %s (%s). If files are missing or damaged, install Baton again."
              .formatted(bundles, e),
          e);
    }
  }

  private static void startBundles(BundleContext context, Path folder)
      throws IOException, BundleException {
    List<Path> jars;
    try (Stream<Path> files = Files.list(folder)) {
      // SCR and Gogo first.
      jars =
          files
              .filter(file -> file.toString().endsWith(".jar"))
              .sorted(
                  Comparator.comparing((Path jar) -> jar.toFile().getName().startsWith("baton-"))
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
    }
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars) {
      try (InputStream content = Files.newInputStream(jar)) {
        bundles.add(context.installBundle(jar.toUri().toString(), content));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  BundleContext context() {
    return felix.getBundleContext();
  }

  WatchedFolder plugins() {
    return plugins;
  }

  /** Follows a service as its bundle stops and starts. */
  <T> Supplier<Optional<T>> track(Class<T> type) {
    ServiceTracker<T, T> tracker = new ServiceTracker<>(context(), type, null);
    tracker.open();
    return () -> Optional.ofNullable(tracker.getService());
  }

  Application application() throws LaunchException {
    return track(Application.class)
        .get()
        .orElseThrow(
            () ->
                new LaunchException(
                    "the server bundle did not come up. If the log above gives no reason,"
                        + " lib/bundles/ is incomplete: install Baton again."));
  }

  /** Runs the action when Felix is told to stop, by anyone, before any bundle is stopped. */
  void beforeStop(Runnable action) {
    SynchronousBundleListener listener =
        event -> {
          if (event.getType() == BundleEvent.STOPPING && event.getBundle().getBundleId() == 0) {
            action.run();
          }
        };
    context().addBundleListener(listener);
  }

  @Override
  public void close() {
    plugins.close();
    stop(felix);
  }

  private static void stop(Framework felix) {
    Logger log = LoggerFactory.getLogger(Container.class);
    try {
      felix.stop();
      if (felix.waitForStop(STOP_LIMIT.toMillis()).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
        log.warn("A bundle has not stopped after {} s; not waiting for it", STOP_LIMIT.toSeconds());
      }
    } catch (BundleException e) {
      log.warn("Felix did not stop cleanly", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
