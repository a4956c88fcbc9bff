package io.baton.core;

import org.osgi.annotation.versioning.ConsumerType;

/** A configured piece of a plugin, made by a {@link ModuleFactory}. */
@ConsumerType
public interface PluginModule {
  /**
   * Releases threads and files. The server calls it once, from any thread, after the last other
   * call has returned. Until then the module must work, even if its bundle has been stopped.
   */
  default void close() {}
}
