package io.baton.framework.api;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How this process was started. The framework registers it as a service.
 *
 * @param config the comma-separated configuration locations: {@code -config}, or the default list
 * @param instanceId the {@code -id} option
 * @param localStateDirectory absolute
 */
public record Launch(
    String config, @Nullable String instanceId, Path home, Path localStateDirectory) {

  /** Where pid files and internal sockets go. */
  public Path runDirectory() {
    return localStateDirectory.resolve("run").resolve("sqlrelay");
  }
}
