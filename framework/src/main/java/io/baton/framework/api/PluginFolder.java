package io.baton.framework.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.osgi.framework.Bundle;

/** The watched folder of plugin jars. The framework registers it as a service. Thread-safe. */
public interface PluginFolder {
  Path directory();

  /** One entry for each jar in the folder, and for each old version that is still in use. */
  List<PluginStatus> plugins();

  /**
   * While the server starts: deploys the jars that may offer modules of these names, and those that
   * do more than offer modules.
   */
  void deployFor(Set<String> moduleNames);

  /** While the server starts: deploys all that the folder holds. */
  void deployAll();

  /**
   * Keeps a bundle active and its classes loadable until the hold is released.
   *
   * <p>When the bundle's jar is removed, or its replacement has started, the folder runs {@code
   * onRetire} on its own thread (at once, if that has happened already). The holder then gives the
   * bundle no new work, and releases the hold when the work under way has ended.
   */
  Hold hold(Bundle bundle, Runnable onRetire);

  /** A claim on a bundle. */
  interface Hold {
    /** Never blocks; may be called from any thread, and more than once. */
    void release();
  }
}
