package io.baton.framework.plugins;

import io.baton.framework.api.PluginStatus;
import io.baton.framework.api.PluginStatus.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;

/** One file name in the folder. The watcher changes it; any thread may ask for its status. */
final class Slot {
  private final String fileName;
  private @Nullable FileStamp seen;
  private @Nullable FileStamp tried;
  private int scansMissing;
  private String loggedReason = "";
  private @Nullable Deployment running;
  private @Nullable DeployException problem;

  Slot(String fileName) {
    this.fileName = fileName;
  }

  String fileName() {
    return fileName;
  }

  /** Notes the file's stamp. True if it is untried and, unless {@code atOnce}, has settled. */
  boolean isDue(FileStamp stamp, boolean atOnce) {
    boolean due = (atOnce || stamp.equals(seen)) && !stamp.equals(tried);
    seen = stamp;
    scansMissing = 0;
    if (due) {
      tried = stamp;
    }
    return due;
  }

  /** True if the file has changed since it was last tried. */
  boolean isSettling() {
    return seen != null && !seen.equals(tried);
  }

  boolean isAtRest() {
    return !isSettling() && scansMissing == 0;
  }

  /** Counts a scan that did not find the file, and returns how many there have been in a row. */
  int missing() {
    return ++scansMissing;
  }

  synchronized Optional<Deployment> running() {
    return Optional.ofNullable(running);
  }

  synchronized boolean isWaiting() {
    return problem != null && problem.state() == State.WAITING;
  }

  synchronized void run(@Nullable Deployment deployment) {
    running = deployment;
    problem = null;
    loggedReason = "";
  }

  synchronized void turnDown(DeployException why) {
    problem = why;
  }

  /** The problem, if it is not the one that was last returned. */
  synchronized Optional<String> unloggedReason() {
    if (problem == null || problem.reason().equals(loggedReason)) {
      return Optional.empty();
    }
    loggedReason = problem.reason();
    return Optional.of(loggedReason);
  }

  synchronized PluginStatus status() {
    String reason = problem == null ? "" : problem.reason();
    if (running != null) {
      boolean active = running.bundle().getState() == Bundle.ACTIVE;
      return running.status(active ? State.ACTIVE : State.STOPPED, reason);
    }
    return problem == null
        ? new PluginStatus(fileName, -1, "", State.WAITING, "it is being deployed")
        : new PluginStatus(fileName, -1, "", problem.state(), reason);
  }
}
