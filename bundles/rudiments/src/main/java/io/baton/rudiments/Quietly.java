package io.baton.rudiments;

import org.jspecify.annotations.Nullable;

/** Clean-up whose failure leaves nothing to do. */
public final class Quietly {
  private Quietly() {}

  /** Closes a resource that is being thrown away, ignoring a failure to do so. */
  public static void close(@Nullable AutoCloseable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (Exception ignored) {
      // The resource is unusable either way.
    }
  }
}
