package io.baton.server.plugin;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the users of something, starting with its owner, and cleans up after the last. */
final class UseCount {
  private final AtomicInteger users = new AtomicInteger(1);
  private final Runnable onUnused;

  UseCount(Runnable onUnused) {
    this.onUnused = onUnused;
  }

  /** False if the last user has gone already. */
  boolean retain() {
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  void release() {
    if (users.decrementAndGet() == 0) {
      onUnused.run();
    }
  }
}
