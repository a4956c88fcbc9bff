package io.baton.server;

import io.baton.config.ConfigLoader;
import io.baton.config.Configuration;
import io.baton.config.Diagnostic;
import io.baton.config.InstanceConfig;
import io.baton.config.ListenerConfig;
import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.auth.PasswordEncryption;
import io.baton.framework.api.Application;
import io.baton.framework.api.Launch;
import io.baton.framework.api.PluginFolder;
import io.baton.server.admin.Administration;
import io.baton.server.admin.Refusal;
import io.baton.server.net.Listener;
import io.baton.server.plugin.ModuleKind;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.plugin.PluginRegistry;
import io.baton.server.plugin.PluginTracker;
import io.baton.server.session.SessionIds;
import io.baton.server.support.Threads;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;

/** The server bundle's entry point: reads the configuration, then checks it or runs it. */
@Component(immediate = true)
public final class Server implements Application {
  private static final Duration FLUSH_FOR = Duration.ofSeconds(4);
  private static final int IDLE_SECONDS = 5;

  private final Launch launch;
  private final PluginFolder folder;
  private final ExecutorService background =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> Threads.create("baton-background", task),
          // Once stopped, the last logouts and closes run where they arise.
          (task, stopped) -> task.run());
  private final PluginRegistry registry = new PluginRegistry(background);
  private final List<PluginTracker> trackers = new ArrayList<>();
  private final Instances instances;
  private final ServiceRegistration<Administration> administration;

  @Activate
  public Server(BundleContext context, @Reference Launch launch, @Reference PluginFolder folder) {
    this.launch = launch;
    this.folder = folder;
    instances =
        new Instances(
            launch.runDirectory(),
            background,
            this::readAgain,
            config -> new InstanceModules(config, registry, launch.localStateDirectory()));
    for (ModuleKind kind : ModuleKind.values()) {
      trackers.add(new PluginTracker(context, kind, registry, folder));
    }
    trackers.forEach(PluginTracker::open);
    administration = context.registerService(Administration.class, instances, null);
  }

  @Override
  public boolean check(PrintStream out, PrintStream err) {
    Configuration configuration = ConfigLoader.load(launch.config());
    List<InstanceConfig> chosen = choose(configuration, instance -> true);
    List<Diagnostic> diagnostics = diagnostics(configuration, chosen, launch.instanceId() == null);
    for (InstanceConfig instance : chosen) {
      var modules = new InstanceModules(instance, registry, launch.localStateDirectory());
      diagnostics.addAll(modules.diagnostics());
      modules.close();
      for (ListenerConfig listener : instance.listeners()) {
        Listener.check(listener, instance.id()).ifPresent(diagnostics::add);
      }
    }
    diagnostics.forEach(err::println);
    long errors = diagnostics.stream().filter(Diagnostic::isError).count();
    out.printf(
        "%s, %s, %s.%n",
        count(chosen.size(), "instance"),
        count(errors, "error"),
        count(diagnostics.size() - errors, "warning"));
    return errors == 0;
  }

  @Override
  public boolean encryptPassword(
      String encryptionId, String password, PrintStream out, PrintStream err) {
    return withModules(
        err,
        modules -> {
          ModuleSlot<PasswordEncryption> slot = modules.encryptions.get(encryptionId);
          if (slot == null) {
            err.printf(
                "password encryption id %s not found. The ids are %s.%n",
                encryptionId, modules.encryptions.keySet());
          } else if (!slot.isFilled()) {
            err.println(slot.status().problem());
          } else {
            out.println(slot.<String>ask(module -> module.encrypt(password)));
            return true;
          }
          return false;
        });
  }

  @Override
  public boolean decryptPassword(
      String encryptionId, String stored, PrintStream out, PrintStream err) {
    var login =
        Settings.of("user", Map.of("password", stored, "passwordencryptionid", encryptionId));
    return withModules(
        err,
        modules -> {
          out.print(
              new StoredLogin(login, modules.config.passwordPath(), modules.encryptions)
                  .password());
          return true;
        });
  }

  private interface ModulesJob {
    boolean run(InstanceModules modules) throws BatonException;
  }

  /** Runs a job on the modules of the {@code -id} instance, which is not started. */
  private boolean withModules(PrintStream err, ModulesJob job) {
    Configuration configuration = ConfigLoader.load(launch.config());
    List<InstanceConfig> chosen = choose(configuration, instance -> false);
    if (chosen.isEmpty()) {
      diagnostics(configuration, chosen, false).forEach(err::println);
      return false;
    }
    var modules = new InstanceModules(chosen.get(0), registry, launch.localStateDirectory());
    try {
      return job.run(modules);
    } catch (BatonException e) {
      err.println(e.getMessage());
      return false;
    } finally {
      modules.close();
    }
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  @Override
  public synchronized Outcome start(boolean ifNeeded, PrintStream out, PrintStream err) {
    Configuration configuration = ConfigLoader.load(launch.config());
    List<InstanceConfig> chosen = choose(configuration, InstanceConfig::enabled);
    if (ifNeeded
        && chosen.isEmpty()
        && launch.instanceId() == null
        && !configuration.instances().isEmpty()
        && !configuration.hasErrors()) {
      err.println(
          "No instance has enabled=\"yes\", so none was started. Enable one, or name one with -id.");
      return Outcome.NOT_NEEDED;
    }
    try {
      Files.createDirectories(launch.localStateDirectory());
      List<InstanceConfig> needed = claim(chosen, ifNeeded, out);
      if (needed.isEmpty() && !chosen.isEmpty()) {
        return Outcome.NOT_NEEDED;
      }
      return start(needed, diagnostics(configuration, needed, false), out, err)
          ? Outcome.SERVING
          : Outcome.FAILED;
    } catch (IOException e) {
      err.println("Baton cannot start: " + e);
      return Outcome.FAILED;
    }
  }

  /** Writes the pid files, and returns the instances to start. */
  private List<InstanceConfig> claim(List<InstanceConfig> chosen, boolean ifNeeded, PrintStream out)
      throws IOException {
    var needed = new ArrayList<>(chosen);
    for (InstanceConfig instance : chosen) {
      if (instances.claim(instance.id())) {
        continue;
      }
      if (ifNeeded) {
        out.printf("Instance '%s' is already running.%n", instance.id());
        needed.remove(instance);
      } else {
        LoggerFactory.getLogger(Server.class)
            .warn(
                "Another process runs an instance '{}', and sqlr-stop will find only that one. Give each its own -localstatedir.",
                instance.id());
      }
    }
    return needed;
  }

  private boolean start(
      List<InstanceConfig> chosen, List<Diagnostic> diagnostics, PrintStream out, PrintStream err)
      throws IOException {
    var deployment = new FirstDeployment(folder, registry);
    deployment.before(chosen);
    var modules = new LinkedHashMap<InstanceConfig, InstanceModules>();
    for (InstanceConfig instance : chosen) {
      var slots = new InstanceModules(instance, registry, launch.localStateDirectory());
      modules.put(instance, slots);
      diagnostics.addAll(slots.diagnostics());
    }
    diagnostics.forEach(err::println);
    if (diagnostics.stream().anyMatch(Diagnostic::isError)) {
      modules.values().forEach(InstanceModules::close);
      return false;
    }
    var started = new ArrayList<Instance>();
    for (InstanceModules instance : modules.values()) {
      started.add(instances.start(instance));
    }
    deployment.after(started);
    Banner.warnOfRoot(out);
    Banner.print(started, launch.home(), out);
    return !started.stream().allMatch(Instance::hasFailed);
  }

  @Override
  public void reload() {
    try {
      instances.reload();
    } catch (Refusal logged) {
      // Whoever sends a signal can be answered only through the log.
    }
  }

  private List<InstanceConfig> readAgain() throws Refusal {
    Configuration configuration = ConfigLoader.load(launch.config());
    List<InstanceConfig> chosen = choose(configuration, InstanceConfig::enabled);
    List<Diagnostic> diagnostics = diagnostics(configuration, chosen, false);
    if (diagnostics.stream().anyMatch(Diagnostic::isError)) {
      throw Reload.refusal(
          diagnostics.stream().filter(Diagnostic::isError).map(Diagnostic::toString).toList());
    }
    diagnostics.forEach(warning -> LoggerFactory.getLogger(Server.class).warn("{}", warning));
    return chosen;
  }

  /** The instance named by {@code -id}, or else those that pass the test. */
  private List<InstanceConfig> choose(Configuration configuration, Predicate<InstanceConfig> test) {
    String id = launch.instanceId();
    return configuration.instances().stream()
        .filter(id == null ? test : instance -> instance.id().equals(id))
        .toList();
  }

  /** A mistake in an instance that is not being started stops nothing. */
  private List<Diagnostic> diagnostics(
      Configuration configuration, List<InstanceConfig> chosen, boolean all) {
    var ids = new HashSet<@Nullable String>();
    ids.add(null);
    ids.add(launch.instanceId());
    chosen.forEach(instance -> ids.add(instance.id()));
    var diagnostics = new ArrayList<>(configuration.diagnostics());
    diagnostics.removeIf(diagnostic -> !all && !ids.contains(diagnostic.instanceId()));
    SessionIds.problem()
        .ifPresent(problem -> diagnostics.add(new Diagnostic(true, "baton", problem, null)));
    if (chosen.isEmpty() && diagnostics.stream().noneMatch(Diagnostic::isError)) {
      List<String> known = configuration.instances().stream().map(InstanceConfig::id).toList();
      String problem =
          launch.instanceId() == null
              ? "No instance has enabled=\"yes\". Enable one, or name one of %s with -id."
                  .formatted(known)
              : "Couldn't find id %s. The instances are %s.".formatted(launch.instanceId(), known);
      diagnostics.add(new Diagnostic(true, "baton", problem, null));
    }
    return diagnostics;
  }

  @Override
  public synchronized void stop() {
    instances.stop();
    background.shutdown();
    try {
      if (!background.awaitTermination(FLUSH_FOR.toMillis(), TimeUnit.MILLISECONDS)) {
        LoggerFactory.getLogger(Server.class).warn("A login, logout or module is still busy.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Deactivate
  void deactivate() {
    stop();
    administration.unregister();
    trackers.forEach(PluginTracker::close);
  }
}
