package io.baton.config;

import org.jspecify.annotations.Nullable;

/**
 * A problem in the configuration.
 *
 * @param origin {@code file:line}, or the file alone
 * @param message the cause and the fix; never a password
 * @param instanceId the instance concerned, or null if it is the file as a whole
 */
public record Diagnostic(
    boolean isError, String origin, String message, @Nullable String instanceId) {
  @Override
  public String toString() {
    return origin + (isError ? ": error: " : ": warning: ") + message;
  }
}
