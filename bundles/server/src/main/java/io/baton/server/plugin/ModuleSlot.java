package io.baton.server.plugin;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.server.admin.ModuleStatus;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The place of one configured module. When a new version of its plugin arrives, the slot makes a
 * new module and swaps it in at once; work under way keeps the old one until it releases it.
 */
public final class ModuleSlot<M> {
  /** Makes the module from a plugin's service. */
  public interface Maker<M> {
    M make(Object service) throws BatonException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(ModuleSlot.class);
  private static final Duration RETURN_GRACE = Duration.ofSeconds(2);
  private static final Duration TRACE_INTERVAL = Duration.ofSeconds(10);

  private final PluginRegistry registry;
  private final Executor executor;
  private final ModuleKind kind;
  private final String name;
  private final String instanceId;
  private final Maker<M> maker;
  private final LongAdder failures = new LongAdder();
  private final LongAdder droppedEvents = new LongAdder();

  private volatile @Nullable Deployed<M> current;
  private volatile String problem = "";
  private volatile boolean badSettings;
  private volatile boolean lacksSomething;
  private volatile Runnable onChange = () -> {};
  private volatile CountDownLatch returned = new CountDownLatch(0);
  private volatile long awaitReturnUntil;
  private volatile long nextTraceAt;
  private boolean closed;

  ModuleSlot(
      PluginRegistry registry,
      Executor executor,
      ModuleKind kind,
      String name,
      String instanceId,
      Maker<M> maker) {
    this.registry = registry;
    this.executor = executor;
    this.kind = kind;
    this.name = name;
    this.instanceId = instanceId;
    this.maker = maker;
  }

  ModuleKind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** Runs after the module has arrived, left or been replaced. */
  public void onChange(Runnable listener) {
    onChange = listener;
  }

  public boolean isFilled() {
    return current != null;
  }

  boolean isCurrent(Deployed<M> version) {
    return current == version;
  }

  /** Whether the plugin is there but refused the tag's settings. */
  public boolean hasBadSettings() {
    return badSettings;
  }

  /** The current module, or null if there is none. */
  public @Nullable Deployed<M> tryAcquire() {
    while (true) {
      Deployed<M> version = current;
      if (version == null || version.uses.retain()) {
        return version;
      }
    }
  }

  /** The current module. Waits briefly for one whose bundle has just been stopped. */
  public Deployed<M> acquire() throws BatonException {
    Deployed<M> version = tryAcquire();
    if (version == null) {
      awaitReturn();
      version = tryAcquire();
    }
    if (version == null) {
      throw unavailable();
    }
    return version;
  }

  /** The current module, only to look at: it may be closed at any moment. */
  public @Nullable M peek() {
    Deployed<M> version = current;
    return version == null ? null : version.module();
  }

  /** A call into a module. */
  public interface Question<M, T> {
    T ask(M module) throws BatonException;
  }

  /** A call into a module that returns nothing. */
  public interface Order<M> {
    void tell(M module) throws BatonException;
  }

  /** Calls the current module. Whatever goes wrong is counted, and refuses just this request. */
  public <T> T ask(Question<M, T> question) throws BatonException {
    return askPassingErrors(
        module -> {
          try {
            return question.ask(module);
          } catch (BatonException e) {
            failed(e);
            throw new BatonException(
                e.number(),
                "The %s module '%s' failed: %s".formatted(kind.tag(), name, e.getMessage()));
          }
        });
  }

  /** As {@link #ask(Question)}, failing with this number. */
  public <T> T ask(int errorNumber, Question<M, T> question) throws BatonException {
    try {
      return ask(question);
    } catch (BatonException e) {
      throw new BatonException(errorNumber, e.getMessage());
    }
  }

  /** As {@link #ask(Question)}, for a client that has not logged in and is told no details. */
  public <T> T askQuietly(Question<M, T> question) throws BatonException {
    return askPassingErrors(
        module -> {
          try {
            return question.ask(module);
          } catch (BatonException e) {
            throw failed(e);
          }
        });
  }

  /** As {@link #ask(Question)}, where the module's own errors are answers rather than failures. */
  public <T> T askPassingErrors(Question<M, T> question) throws BatonException {
    Deployed<M> version = acquire();
    ClassLoader previous = version.plugin.enter();
    try {
      return requireNonNull(question.ask(version.module()));
    } catch (RuntimeException | Error e) {
      throw failed(e);
    } finally {
      Thread.currentThread().setContextClassLoader(previous);
      version.release();
    }
  }

  public void tell(Order<M> order) throws BatonException {
    ask(
        module -> {
          order.tell(module);
          return true;
        });
  }

  /** Throws unless every one of these modules is there. */
  public static void requireAll(List<? extends ModuleSlot<?>> slots) throws BatonException {
    for (int i = 0; i < slots.size(); i++) {
      slots.get(i).acquire().release();
    }
  }

  /** For clients. Only those that have logged in reach a connector, so only they are told more. */
  public BatonException unavailable() {
    boolean explained = lacksSomething && kind == ModuleKind.CONNECTION;
    return new BatonException(
        ErrorNumbers.MODULE_UNAVAILABLE,
        "The %s module '%s' of instance '%s' is not running. %s"
            .formatted(
                kind.tag(),
                name,
                instanceId,
                explained ? problem : "'baton shell -command plugins' says why."));
  }

  private void awaitReturn() {
    try {
      if (returned.await(awaitReturnUntil - Ticks.now(), TimeUnit.NANOSECONDS)) {
        LOG.debug("The {} module '{}' is back.", kind.tag(), name);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void refresh(boolean mayReturn) {
    if (closed) {
      return;
    }
    Plugin newest = registry.retainNewest(kind, name);
    Deployed<M> old = current;
    if (newest == null) {
      empty(mayReturn);
    } else if (old != null && old.plugin == newest) {
      newest.uses.release();
      problem = "";
    } else {
      fill(newest);
    }
  }

  private void empty(boolean mayReturn) {
    if (current != null) {
      returned = new CountDownLatch(1);
      awaitReturnUntil = mayReturn ? Ticks.after(Ticks.now(), RETURN_GRACE) : 0;
      LOG.warn("Instance '{}' has lost its {} module '{}'.", instanceId, kind.tag(), name);
    }
    badSettings = false;
    lacksSomething = false;
    problem =
        "waiting for the %s module '%s' (deployed: %s). Put its jar in the plugin folder, or correct the name."
            .formatted(kind.tag(), name, registry.names(kind));
    swap(null);
  }

  private void fill(Plugin plugin) {
    try {
      M module = guarded(plugin, () -> maker.make(plugin.service));
      problem = "";
      badSettings = false;
      swap(new Deployed<>(this, plugin, module, executor));
      returned.countDown();
    } catch (BatonException e) {
      plugin.uses.release();
      badSettings = e.number() == ErrorNumbers.BAD_SETTING;
      lacksSomething = e.number() == ErrorNumbers.MODULE_UNAVAILABLE && !e.isFatal();
      if (lacksSomething) {
        // The plugin is sound but waits for something, such as a driver that has been removed.
        problem = e.getMessage();
        LOG.warn("Instance '{}' is waiting: {}", instanceId, problem);
        swap(null);
        return;
      }
      problem = e.getMessage() + (current == null ? "" : " The earlier version is still running.");
      LOG.error("Instance '{}' cannot use the {} '{}': {}", instanceId, kind.tag(), name, problem);
    }
  }

  private void swap(@Nullable Deployed<M> next) {
    Deployed<M> old = current;
    current = next;
    onChange.run();
    if (old != null) {
      old.release();
    }
  }

  <T, X extends Exception> T guarded(Plugin plugin, Deployed.Call<T, X> call)
      throws BatonException, X {
    ClassLoader previous = plugin.enter();
    try {
      return call.run();
    } catch (RuntimeException | Error e) {
      throw failed(e).asFatal();
    } finally {
      Thread.currentThread().setContextClassLoader(previous);
    }
  }

  /** Counts and logs a failure of the module. The throwable is not kept: it pins the plugin. */
  public BatonException failed(Throwable cause) {
    failures.increment();
    String what = "The %s module '%s' failed".formatted(kind.tag(), name);
    problem = what + ": " + cause;
    long now = Ticks.now();
    if (now >= nextTraceAt) {
      nextTraceAt = Ticks.after(now, TRACE_INTERVAL);
      LOG.error("{} in instance '{}'.", what, instanceId, cause);
    }
    return cause instanceof OutOfMemoryError
        ? new BatonException(ErrorNumbers.OUT_OF_RESOURCES, what + ": out of memory. Raise -Xmx.")
        : new BatonException(
            ErrorNumbers.MODULE_UNAVAILABLE,
            what + " with " + cause.getClass().getName() + ". The server's log has the details.");
  }

  public void droppedEvents(long count) {
    droppedEvents.add(count);
  }

  public ModuleStatus status() {
    Deployed<M> version = current;
    return new ModuleStatus(
        instanceId,
        kind.tag(),
        name,
        version == null ? -1 : version.plugin.bundleId,
        failures.sum(),
        droppedEvents.sum(),
        problem);
  }

  public synchronized void close() {
    closed = true;
    registry.forget(this);
    swap(null);
  }
}
