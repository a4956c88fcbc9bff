package io.baton.server;

import io.baton.config.InstanceConfig;
import io.baton.server.admin.Administration;
import io.baton.server.admin.InstanceStatus;
import io.baton.server.admin.ModuleStatus;
import io.baton.server.admin.PoolStatus;
import io.baton.server.admin.SessionStatus;
import io.baton.server.net.Reactor;
import io.baton.server.net.Workers;
import io.baton.server.support.Threads;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running instances, and the threads that they share. */
final class Instances implements Administration {
  private static final Logger LOG = LoggerFactory.getLogger(Instances.class);
  private static final Duration DRAIN_FOR = Duration.ofSeconds(10);
  private static final Duration CLEAN_UP_FOR = Duration.ofSeconds(2);
  private static final long POLL_MILLIS = 10;

  private final List<Instance> running = new CopyOnWriteArrayList<>();
  private final Workers workers = new Workers();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, task -> Threads.create("baton-timer", task));
  private @Nullable Reactor reactor;

  Instances() {
    timer.setRemoveOnCancelPolicy(true);
  }

  Instance start(InstanceConfig config, InstanceModules modules, Executor background)
      throws IOException {
    if (reactor == null) {
      reactor =
          new Reactor(this::tick, () -> running.stream().anyMatch(each -> each.pool.isSaturated()));
      reactor.start();
    }
    var instance = new Instance(config, modules, reactor, workers, background, timer);
    instance.start();
    running.add(instance);
    return instance;
  }

  private void tick() {
    workers.tick();
    running.forEach(Instance::tick);
  }

  void stop() {
    running.forEach(Instance::drain);
    if (!awaitNoClients(DRAIN_FOR)) {
      LOG.warn("Sessions still open after {} s are being ended.", DRAIN_FOR.toSeconds());
      running.forEach(instance -> instance.clients.disconnectAll());
      awaitNoClients(CLEAN_UP_FOR);
    }
    running.forEach(Instance::stop);
    running.clear();
    if (reactor != null) {
      reactor.stop();
      reactor = null;
    }
  }

  private boolean awaitNoClients(Duration limit) {
    long deadline = Ticks.after(Ticks.now(), limit);
    while (!running.stream().allMatch(instance -> instance.clients.isEmpty())) {
      if (Ticks.now() >= deadline) {
        return false;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return true;
  }

  @Override
  public List<InstanceStatus> instances() {
    return running.stream().map(Instance::status).toList();
  }

  @Override
  public List<PoolStatus> pools() {
    return running.stream().flatMap(instance -> instance.pool.status().stream()).toList();
  }

  @Override
  public List<SessionStatus> sessions() {
    return running.stream()
        .flatMap(instance -> instance.clients.status().stream())
        .sorted(Comparator.comparingLong(SessionStatus::id))
        .toList();
  }

  @Override
  public List<ModuleStatus> modules() {
    return running.stream()
        .flatMap(instance -> instance.modules.reports().stream())
        .map(InstanceModules.Report::status)
        .toList();
  }
}
