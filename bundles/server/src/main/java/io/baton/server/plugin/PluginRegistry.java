package io.baton.server.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The plugins that new work may go to, and the slots that follow them. Thread-safe. */
public final class PluginRegistry {
  private final List<Plugin> oldestFirst = new ArrayList<>();
  private final List<ModuleSlot<?>> slots = new CopyOnWriteArrayList<>();
  private final Executor executor;

  /** Modules are made and closed on the executor, so that one that hangs holds up no other. */
  public PluginRegistry(Executor executor) {
    this.executor = executor;
  }

  public void add(Plugin plugin) {
    synchronized (this) {
      oldestFirst.add(plugin);
    }
    refreshSlots(plugin, false);
  }

  /** {@code mayReturn} is for a bundle stopped in the shell, which is half of Gogo's update. */
  public void remove(Plugin plugin, boolean mayReturn) {
    synchronized (this) {
      if (!oldestFirst.remove(plugin)) {
        return;
      }
    }
    refreshSlots(plugin, mayReturn);
    plugin.uses.release();
  }

  /** Makes a slot, and fills it if its plugin is there. */
  public <M> ModuleSlot<M> slot(
      ModuleKind kind, String name, String instanceId, ModuleSlot.Maker<M> maker) {
    var slot = new ModuleSlot<>(this, executor, kind, name, instanceId, maker);
    slots.add(slot);
    slot.refresh(false);
    return slot;
  }

  void forget(ModuleSlot<?> slot) {
    slots.remove(slot);
  }

  private void refreshSlots(Plugin changed, boolean mayReturn) {
    for (ModuleSlot<?> slot : slots) {
      if (slot.kind() == changed.kind && changed.names.contains(slot.name())) {
        executor.execute(() -> slot.refresh(mayReturn));
      }
    }
  }

  /** The newest plugin of this name, which the caller must release. */
  synchronized @Nullable Plugin retainNewest(ModuleKind kind, String name) {
    for (int i = oldestFirst.size() - 1; i >= 0; i--) {
      Plugin plugin = oldestFirst.get(i);
      if (plugin.kind == kind && plugin.names.contains(name) && plugin.uses.retain()) {
        return plugin;
      }
    }
    return null;
  }

  public synchronized List<String> names(ModuleKind kind) {
    return oldestFirst.stream()
        .filter(plugin -> plugin.kind == kind)
        .flatMap(plugin -> plugin.names.stream())
        .distinct()
        .sorted()
        .toList();
  }
}
