package io.baton.framework.plugins;

import io.baton.framework.api.PluginFolder.Hold;
import io.baton.framework.api.PluginStatus;
import io.baton.framework.drivers.DriverHost;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.osgi.framework.Bundle;

/** One version of one jar, installed as a bundle, and the holds on it. Thread-safe. */
final class Deployment {
  private final String fileName;
  private final Snapshot snapshot;
  private final Bundle bundle;
  private final Optional<DriverHost> drivers;
  private final Map<Object, Runnable> holds = new ConcurrentHashMap<>();
  private boolean retired;
  private boolean disposing;
  private boolean updatingFromFolder;
  private boolean altered;

  Deployment(String fileName, Snapshot snapshot, Bundle bundle) {
    this.fileName = fileName;
    this.snapshot = snapshot;
    this.bundle = bundle;
    this.drivers = snapshot.hostDrivers(fileName);
  }

  String fileName() {
    return fileName;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  Bundle bundle() {
    return bundle;
  }

  /** Empty unless the jar is a JDBC driver. */
  Optional<DriverHost> drivers() {
    return drivers;
  }

  synchronized Hold hold(Runnable onRetire, Executor notifier) {
    Object key = new Object();
    holds.put(key, onRetire);
    if (retired) {
      notifier.execute(onRetire);
    }
    return () -> holds.remove(key);
  }

  boolean isHeld() {
    return !holds.isEmpty() || drivers.filter(DriverHost::isInUse).isPresent();
  }

  synchronized void retire(Executor notifier) {
    if (!retired) {
      retired = true;
      List.copyOf(holds.values()).forEach(notifier::execute);
    }
  }

  synchronized boolean isRetired() {
    return retired;
  }

  /** True once: when it is retired and nobody holds it. */
  synchronized boolean claimForDisposal() {
    if (!retired || disposing || isHeld()) {
      return false;
    }
    disposing = true;
    return true;
  }

  synchronized void expectUpdateFromFolder() {
    updatingFromFolder = true;
  }

  synchronized void updated() {
    altered |= !updatingFromFolder;
    updatingFromFolder = false;
  }

  /** False once the shell has uninstalled the bundle, or updated it from somewhere else. */
  synchronized boolean runsSnapshot() {
    return !altered && bundle.getState() != Bundle.UNINSTALLED;
  }

  PluginStatus status(PluginStatus.State state, String problem) {
    return new PluginStatus(
        fileName, bundle.getBundleId(), bundle.getVersion().toString(), state, problem);
  }
}
