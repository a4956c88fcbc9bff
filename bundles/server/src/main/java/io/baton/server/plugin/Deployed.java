package io.baton.server.plugin;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import java.util.concurrent.Executor;

/** A module made by one version of a plugin. Whoever acquired it must release it. */
public final class Deployed<M> {
  /** A call into a plugin. */
  public interface Call<T, X extends Exception> {
    T run() throws BatonException, X;
  }

  private final ModuleSlot<M> slot;
  private final M module;
  final Plugin plugin;
  final UseCount uses;

  Deployed(ModuleSlot<M> slot, Plugin plugin, M module, Executor executor) {
    this.slot = slot;
    this.plugin = plugin;
    this.module = module;
    this.uses = new UseCount(() -> executor.execute(this::close));
  }

  public M module() {
    return module;
  }

  /**
   * Runs plugin code with the plugin's context class loader. Whatever it throws unchecked is
   * counted, logged and turned into a fatal error that names the module.
   */
  public <T, X extends Exception> T call(Call<T, X> call) throws BatonException, X {
    return slot.guarded(plugin, call);
  }

  /** Whether new work still goes to this version. */
  public boolean isCurrent() {
    return slot.isCurrent(this);
  }

  /** Adds a hold to one that the caller has. It needs a release of its own. */
  public void retain() {
    uses.retain();
  }

  public void release() {
    uses.release();
  }

  private void close() {
    try {
      if (module instanceof PluginModule closeable) {
        call(
            () -> {
              closeable.close();
              return true;
            });
      }
    } catch (BatonException logged) {
      // The module is gone either way.
    } finally {
      plugin.uses.release();
    }
  }
}
