package io.baton.server.plugin;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One factory service of one version of a bundle. */
public final class Plugin {
  final ModuleKind kind;
  final List<String> names;
  final Object service;
  final long bundleId;
  final UseCount uses;

  /** {@code onUnused} runs once the plugin has left the registry and its last module has closed. */
  public Plugin(
      ModuleKind kind, List<String> names, Object service, long bundleId, Runnable onUnused) {
    this.kind = kind;
    this.names = names;
    this.service = service;
    this.bundleId = bundleId;
    this.uses = new UseCount(onUnused);
  }

  /** Makes the plugin's loader the thread's context loader, and returns the previous one. */
  @Nullable ClassLoader enter() {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(service.getClass().getClassLoader());
    return previous;
  }
}
