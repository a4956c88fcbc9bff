package io.baton.framework.plugins;

import io.baton.framework.api.PluginFolder;
import io.baton.framework.api.PluginStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.service.url.URLConstants;
import org.osgi.service.url.URLStreamHandlerService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls the plugin folder. A new version of a jar starts beside the old one, which is retired only
 * once the new one is up.
 */
public final class WatchedFolder implements PluginFolder, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("Plugins");
  private static final long SCAN_MILLIS = 100;
  // Tools that replace a file by deleting it first must not cause a gap.
  private static final int SCANS_BEFORE_REMOVAL = 3;
  private static final int MOST_SCANS_BEFORE_REMOVAL = 20;

  private final Path directory;
  private final Path cache;
  private final Deployments deployments;
  private final Starter starter;
  private final Map<String, Slot> slots = new ConcurrentSkipListMap<>();
  private final AtomicBoolean bundleArrived = new AtomicBoolean();
  private final CountDownLatch closed = new CountDownLatch(1);
  private long serial;
  private String loggedFailure = "";

  /** Snapshots of the jars go in {@code cache}; each jar has {@code startLimit} to come up. */
  public WatchedFolder(BundleContext context, Path directory, Path cache, Duration startLimit) {
    this.directory = directory;
    this.cache = cache;
    this.deployments = new Deployments(context);
    this.starter = new Starter(context, startLimit);
    context.addBundleListener(deployments);
    context.addBundleListener((SynchronousBundleListener) this::noteArrival);
    context.registerService(
        ResolverHookFactory.class, triggers -> new SideBySideResolver(deployments), null);
    context.registerService(
        URLStreamHandlerService.class,
        new PluginUrls(directory, deployments),
        FrameworkUtil.asDictionary(Map.of(URLConstants.URL_HANDLER_PROTOCOL, PluginUrls.PROTOCOL)));
  }

  @Override
  public void deployFor(Set<String> moduleNames) {
    scanAndReport(true, name -> ModuleJars.canWait(directory.resolve(name), moduleNames));
  }

  @Override
  public void deployAll() {
    scanAndReport(true, name -> false);
  }

  /** Follows the folder from now until {@link #close}. */
  public void watch() {
    Deployments.daemon("baton-plugin-folder", this::scanUntilClosed).start();
  }

  @Override
  public void close() {
    closed.countDown();
    deployments.close();
  }

  @Override
  public Path directory() {
    return directory;
  }

  @Override
  public List<PluginStatus> plugins() {
    List<PluginStatus> statuses = new ArrayList<>();
    slots.values().forEach(slot -> statuses.add(slot.status()));
    for (Deployment deployment : deployments.all()) {
      if (deployment.isRetired() && deployment.isHeld()) {
        statuses.add(deployment.status(PluginStatus.State.RETIRING, ""));
      }
    }
    statuses.sort(Comparator.comparing(PluginStatus::fileName));
    return statuses;
  }

  @Override
  public Hold hold(Bundle bundle, Runnable onRetire) {
    return deployments.hold(bundle, onRetire);
  }

  /** A bundle started from the shell may be what a jar is waiting for. */
  private void noteArrival(BundleEvent event) {
    if (event.getType() == BundleEvent.STARTED && !Starter.isStartingOnThisThread()) {
      bundleArrived.set(true);
    }
  }

  private void scanUntilClosed() {
    try (var events = new FolderEvents(directory)) {
      while (!closed.await(SCAN_MILLIS, TimeUnit.MILLISECONDS)) {
        if (events.mayHaveChanged() || !isAtRest()) {
          scanAndReport(false, name -> false);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isAtRest() {
    if (bundleArrived.get()) {
      return false;
    }
    for (Slot slot : slots.values()) {
      if (!slot.isAtRest()) {
        return false;
      }
    }
    return deployments.all().stream().noneMatch(each -> each.isRetired() || !each.runsSnapshot());
  }

  private void scanAndReport(boolean first, Predicate<String> canWait) {
    try {
      scan(first, canWait);
      loggedFailure = "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (closed.getCount() > 0 && !e.toString().equals(loggedFailure)) {
        loggedFailure = e.toString();
        LOG.error("Cannot scan {}; the running plugins stay: {}", directory, loggedFailure);
      }
    }
  }

  private void scan(boolean first, Predicate<String> canWait)
      throws IOException, InterruptedException {
    Map<String, FileStamp> jars = FileStamp.ofJarsIn(directory);
    jars.keySet().removeIf(canWait);
    List<Slot> present = new ArrayList<>();
    List<Slot> due = new ArrayList<>();
    // Oldest first, so that of two jars for one module the newer also wins after a restart.
    List<Map.Entry<String, FileStamp>> byAge = new ArrayList<>(jars.entrySet());
    byAge.sort(
        Map.Entry.<String, FileStamp>comparingByValue(Comparator.comparing(FileStamp::modified))
            .thenComparing(Map.Entry.comparingByKey()));
    for (Map.Entry<String, FileStamp> jar : byAge) {
      Slot slot = slots.computeIfAbsent(jar.getKey(), Slot::new);
      present.add(slot);
      boolean tamperedWith = retireIfTamperedWith(slot);
      if (slot.isDue(jar.getValue(), first) || tamperedWith) {
        due.add(slot);
      }
    }
    boolean startedElsewhere = bundleArrived.getAndSet(false);
    boolean arrived = deploy(due, first) || startedElsewhere;
    while (arrived) {
      deployments.disposeOfReleased();
      arrived = deploy(present.stream().filter(Slot::isWaiting).toList(), first);
    }
    present.forEach(WatchedFolder::logProblem);
    retireRemoved(present);
    deployments.disposeOfReleased();
  }

  private boolean retireIfTamperedWith(Slot slot) {
    Optional<Deployment> tampered = slot.running().filter(running -> !running.runsSnapshot());
    if (tampered.isPresent()) {
      LOG.info("The bundle of {} no longer matches it; deploying it again", slot.fileName());
      slot.run(null);
      deployments.retire(tampered.get());
    }
    return tampered.isPresent();
  }

  /** True if any of them came up. */
  private boolean deploy(List<Slot> due, boolean atStart) throws InterruptedException {
    // All are installed before any starts, so that they find each other's packages.
    Map<Slot, Deployment> candidates = new LinkedHashMap<>();
    for (Slot slot : due) {
      Path jar = directory.resolve(slot.fileName());
      Optional<Deployment> same = slot.running().filter(old -> old.snapshot().hasContentOf(jar));
      if (same.isPresent()) {
        slot.run(same.get());
        continue;
      }
      try {
        Snapshot snapshot =
            Snapshot.take(jar, cache.resolve("plugin-" + ++serial + ".jar"), atStart);
        String location = PluginUrls.location(slot.fileName(), serial);
        candidates.put(slot, deployments.install(location, slot.fileName(), snapshot));
      } catch (DeployException e) {
        slot.turnDown(e);
      }
    }
    boolean anyStarted = false;
    for (Map.Entry<Slot, Deployment> candidate : candidates.entrySet()) {
      anyStarted |= start(candidate.getKey(), candidate.getValue(), atStart);
    }
    return anyStarted;
  }

  private boolean start(Slot slot, Deployment candidate, boolean atStart)
      throws InterruptedException {
    Bundle bundle = candidate.bundle();
    try {
      starter.start(candidate, atStart);
    } catch (DeployException e) {
      // Retired like any other, because the server may have seen some of its services already.
      deployments.retire(candidate);
      slot.turnDown(e);
      return false;
    }
    Optional<Deployment> old = slot.running();
    slot.run(candidate);
    old.ifPresent(deployments::retire);
    LOG.info(
        "{} {} (version {}, bundle {})",
        old.isPresent() ? "Replaced" : "Deployed",
        slot.fileName(),
        bundle.getVersion(),
        bundle.getBundleId());
    return true;
  }

  private static void logProblem(Slot slot) {
    String outcome = slot.running().isPresent() ? "; the previous version stays" : "";
    slot.unloggedReason()
        .ifPresent(why -> LOG.warn("{} is not deployed{}: {}", slot.fileName(), outcome, why));
  }

  private void retireRemoved(List<Slot> present) {
    // A jar that is still being written may be the successor of one that has gone.
    int patience =
        present.stream().anyMatch(Slot::isSettling)
            ? MOST_SCANS_BEFORE_REMOVAL
            : SCANS_BEFORE_REMOVAL;
    for (Slot slot : List.copyOf(slots.values())) {
      if (!present.contains(slot) && slot.missing() >= patience) {
        slots.remove(slot.fileName());
        slot.running().ifPresent(deployments::retire);
        LOG.info("Removed {}", slot.fileName());
      }
    }
  }
}
