package io.baton.server.plugin;

import io.baton.core.ModuleFactory;
import io.baton.framework.api.PluginFolder;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the registry in step with the OSGi services of one kind of plugin. */
public final class PluginTracker extends ServiceTracker<Object, Plugin> {
  private static final Logger LOG = LoggerFactory.getLogger(PluginTracker.class);

  private final ModuleKind kind;
  private final PluginRegistry registry;
  private final PluginFolder folder;

  public PluginTracker(
      BundleContext context, ModuleKind kind, PluginRegistry registry, PluginFolder folder) {
    super(context, kind.service().getName(), null);
    this.kind = kind;
    this.registry = registry;
    this.folder = folder;
  }

  @Override
  public @Nullable Plugin addingService(ServiceReference<Object> reference) {
    Bundle bundle = reference.getBundle();
    List<String> names = names(reference.getProperty(ModuleFactory.NAME_PROPERTY));
    if (names.isEmpty()) {
      LOG.warn(
          "The {} service of {} is ignored: give it the property {}=NAME.",
          kind.tag(),
          bundle,
          ModuleFactory.NAME_PROPERTY);
      return null;
    }
    Object service = context.getService(reference);
    if (service == null) {
      return null;
    }
    var hold = new CompletableFuture<PluginFolder.Hold>();
    var plugin =
        new Plugin(kind, names, service, bundle.getBundleId(), () -> release(reference, hold));
    registry.add(plugin);
    hold.complete(folder.hold(bundle, () -> registry.remove(plugin, false)));
    return plugin;
  }

  @Override
  public void removedService(ServiceReference<Object> reference, Plugin plugin) {
    registry.remove(plugin, true);
  }

  // A bundle that is retired already lets go of its plugin before the hold has been returned.
  @SuppressWarnings("FutureReturnValueIgnored")
  private void release(
      ServiceReference<Object> reference, CompletableFuture<PluginFolder.Hold> hold) {
    try {
      context.ungetService(reference);
    } catch (IllegalStateException serverStopped) {
      // The framework has released this bundle's services.
    }
    hold.thenAccept(PluginFolder.Hold::release);
  }

  private static List<String> names(@Nullable Object property) {
    if (property instanceof String[] several) {
      return List.of(several);
    } else if (property instanceof Collection<?> several) {
      return several.stream().map(String::valueOf).toList();
    }
    return property == null ? List.of() : List.of(property.toString());
  }
}
