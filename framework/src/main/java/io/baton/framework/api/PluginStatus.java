package io.baton.framework.api;

/**
 * What became of one jar.
 *
 * @param bundleId -1 if no bundle is installed for it
 * @param problem why the file as it now stands is not running; empty if it is
 */
public record PluginStatus(
    String fileName, long bundleId, String version, State state, String problem) {

  /** What the jar's bundle is doing. */
  public enum State {
    /** Running. With a problem, it is an earlier version of the file that runs. */
    ACTIVE,
    /** Stopped from the shell. */
    STOPPED,
    /** Replaced or removed, and finishing the work that it had. */
    RETIRING,
    /** Needs a package or service that no other bundle provides yet. */
    WAITING,
    /** Could not be read or started. */
    FAILED
  }
}
