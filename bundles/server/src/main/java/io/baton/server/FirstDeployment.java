package io.baton.server;

import io.baton.config.InstanceConfig;
import io.baton.config.ListenerConfig;
import io.baton.config.ModuleConfig;
import io.baton.framework.api.PluginFolder;
import io.baton.server.plugin.ModuleKind;
import io.baton.server.plugin.PluginRegistry;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Lets instances serve before the plugins that none of them needs have been started. */
final class FirstDeployment {
  private static final Duration LOGINS_GO_FIRST_FOR = Duration.ofMillis(400);
  private static final Duration LOOK_EVERY = Duration.ofMillis(10);

  private final PluginFolder folder;
  private final PluginRegistry registry;

  FirstDeployment(PluginFolder folder, PluginRegistry registry) {
    this.folder = folder;
    this.registry = registry;
  }

  void before(List<InstanceConfig> instances) {
    var all = new HashSet<String>();
    for (ModuleKind kind : ModuleKind.values()) {
      all.addAll(names(kind, instances));
    }
    folder.deployFor(all);
    for (ModuleKind kind : ModuleKind.values()) {
      // A module is reported missing only once every jar has had its chance.
      if (!registry.names(kind).containsAll(names(kind, instances))) {
        folder.deployAll();
        return;
      }
    }
  }

  private static List<String> names(ModuleKind kind, List<InstanceConfig> instances) {
    var names = new ArrayList<String>();
    for (InstanceConfig instance : instances) {
      if (kind == ModuleKind.CONNECTION) {
        names.add(instance.dbase());
      } else if (kind == ModuleKind.PROTOCOL) {
        for (ListenerConfig listener : instance.listeners()) {
          names.add(listener.protocol());
        }
      } else {
        for (ModuleConfig module : instance.modules(kind.tag())) {
          names.add(module.name());
        }
      }
    }
    return names;
  }

  /** Leaves the processor to the first database logins for a moment. */
  void after(List<Instance> started) {
    long until = Ticks.after(Ticks.now(), LOGINS_GO_FIRST_FOR);
    while (Ticks.now() < until && started.stream().anyMatch(FirstDeployment::isLoggingIn)) {
      LockSupport.parkNanos(LOOK_EVERY.toNanos());
    }
    folder.deployAll();
  }

  private static boolean isLoggingIn(Instance instance) {
    return instance.pool.status().stream()
        .anyMatch(part -> part.opening() > 0 && part.idle() + part.busy() == 0);
  }
}
