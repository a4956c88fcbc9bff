package io.baton.server.support;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.function.Supplier;

/** Makes threads that keep no plugin's class loader alive. */
public final class Threads {
  private Threads() {}

  public static Thread create(String name, Runnable task) {
    return create(name, () -> new Thread(task));
  }

  /**
   * Before Java 24 a new thread holds on to the protection domain, and so the loader, of every
   * class on its creator's stack, unless it is made in a privileged block.
   */
  @SuppressWarnings({"removal", "deprecation"})
  public static Thread create(String name, Supplier<Thread> constructor) {
    Thread thread = AccessController.doPrivileged((PrivilegedAction<Thread>) constructor::get);
    thread.setName(name);
    thread.setDaemon(true);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    return thread;
  }
}
