package io.baton.framework.plugins;

import io.baton.framework.api.PluginFolder.Hold;
import io.baton.framework.drivers.DriverHost;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bundles that came from the folder, from their installation to their removal. Thread-safe. */
final class Deployments implements SynchronousBundleListener {
  private static final Logger LOG = LoggerFactory.getLogger("Plugins");
  private static final long DISPOSAL_WAIT_MILLIS = 250;

  private final BundleContext context;
  private final Map<Long, Deployment> byBundleId = new ConcurrentSkipListMap<>();
  private final ThreadPoolExecutor notifierThread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> daemon("baton-plugin-retirement", task),
          new ThreadPoolExecutor.DiscardPolicy());
  private final Executor notifier = onRetire -> notifierThread.execute(() -> tell(onRetire));

  Deployments(BundleContext context) {
    this.context = context;
    // A thread remembers the classes on the stack that made it, which must not be a plugin's.
    notifierThread.prestartCoreThread();
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  Deployment install(String location, String fileName, Snapshot snapshot) throws DeployException {
    try (InputStream content = snapshot.openBundle()) {
      Bundle bundle = context.installBundle(location, content);
      Deployment deployment = new Deployment(fileName, snapshot, bundle);
      byBundleId.put(bundle.getBundleId(), deployment);
      return deployment;
    } catch (BundleException | IOException | RuntimeException e) {
      snapshot.delete();
      throw DeployException.failed("it cannot be installed: " + Starter.describe(e));
    }
  }

  Collection<Deployment> all() {
    return byBundleId.values();
  }

  Optional<Deployment> of(Bundle bundle) {
    return Optional.ofNullable(byBundleId.get(bundle.getBundleId()));
  }

  Hold hold(Bundle bundle, Runnable onRetire) {
    Optional<Deployment> deployment = of(bundle);
    if (deployment.isPresent()) {
      return deployment.get().hold(onRetire, notifier);
    }
    if (bundle.getState() == Bundle.UNINSTALLED) {
      notifier.execute(onRetire);
    }
    return () -> {};
  }

  void retire(Deployment deployment) {
    deployment.retire(notifier);
    deployment.drivers().ifPresent(DriverHost::withdraw);
  }

  /** Uninstalls the retired bundles that nobody holds any more. */
  void disposeOfReleased() throws InterruptedException {
    for (Deployment deployment : all()) {
      if (deployment.claimForDisposal()) {
        // On a thread of its own, because the plugin's code may never return.
        Thread thread = daemon("baton-plugin-stop", () -> dispose(deployment));
        thread.start();
        thread.join(DISPOSAL_WAIT_MILLIS);
      }
    }
  }

  private void dispose(Deployment deployment) {
    Bundle bundle = deployment.bundle();
    try {
      // Felix frees the class loader as soon as no other bundle is wired to it, refreshing none.
      bundle.uninstall();
    } catch (BundleException | IllegalStateException e) {
      if (bundle.getState() != Bundle.UNINSTALLED) {
        LOG.warn("Could not uninstall the old {}: {}", deployment.fileName(), e.toString());
      }
    }
    deployment.snapshot().delete();
    byBundleId.remove(bundle.getBundleId());
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    Deployment deployment = byBundleId.get(event.getBundle().getBundleId());
    if (deployment == null) {
      return;
    }
    if (event.getType() == BundleEvent.UPDATED) {
      deployment.updated();
    } else if (deployment.drivers().isPresent()) {
      followStandIn(event, deployment, deployment.drivers().get());
    } else if (event.getType() == BundleEvent.STOPPING
        && deployment.isHeld()
        && !notifierThread.isShutdown()) {
      loadEveryClass(event.getBundle());
    }
  }

  /** A driver jar serves while the bundle that stands for it is active. */
  private static void followStandIn(BundleEvent event, Deployment deployment, DriverHost drivers) {
    if (event.getType() == BundleEvent.STARTED && !deployment.isRetired()) {
      drivers.publish(event.getBundle().getBundleContext());
    } else if (event.getType() == BundleEvent.STOPPING) {
      drivers.withdraw();
    }
  }

  /**
   * The shell is stopping a bundle that still has work under way. If an update, refresh or
   * uninstall follows, Felix closes the jar at once, and only classes loaded by then can be used.
   */
  private static void loadEveryClass(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    int scope = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
    for (String resource : wiring.listResources("/", "*.class", scope)) {
      String name = resource.substring(0, resource.lastIndexOf('.')).replace('/', '.');
      try {
        wiring.getClassLoader().loadClass(name);
      } catch (ClassNotFoundException | LinkageError | SecurityException e) {
        // It extends something optional and absent, so the running work cannot need it.
        LOG.trace("Not loading {}: {}", name, e.toString());
      }
    }
  }

  private static void tell(Runnable onRetire) {
    try {
      onRetire.run();
    } catch (RuntimeException | LinkageError e) {
      LOG.error("A user of a retired plugin failed to let go of it", e);
    }
  }

  void close() {
    notifierThread.shutdown();
  }
}
