package io.baton.core;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Makes the modules of one plugin. Plugins register one of its subinterfaces as a service.
 *
 * @param <M> the kind of module
 */
@ConsumerType
public interface ModuleFactory<M extends PluginModule> {
  /** The service property that holds the module's name, or several names. */
  String NAME_PROPERTY = "baton.module";

  /**
   * Makes the module for one tag. The server calls it from any thread, for several tags at once: at
   * start, each time the plugin is deployed, and for {@code baton check}. It must therefore check
   * its settings and return, leaving connections and files to be opened at first use.
   */
  M create(ModuleContext context) throws BatonException;
}
