package io.baton.framework.drivers;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.Provider;
import java.security.Security;
import java.util.Collections;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Undoes what a driver has done to the JVM. JDBC has no call for that, and each pins the loader.
 */
final class Leftovers {
  private interface Step {
    void run() throws Exception;
  }

  private static final Logger LOG = LoggerFactory.getLogger("Plugins");

  private final DriverLoader loader;

  private Leftovers(DriverLoader loader) {
    this.loader = loader;
  }

  /** Call it once the driver has no connection left. It closes the loader. */
  static void clear(DriverLoader loader) {
    Leftovers leftovers = new Leftovers(loader);
    List<Step> steps =
        List.of(
            leftovers::deregisterDrivers,
            leftovers::stopTimersAndPools,
            leftovers::interruptThreads,
            leftovers::unregisterManagementBeans,
            leftovers::removeLogHandlers,
            leftovers::removeSecurityProviders,
            loader::close);
    for (Step step : steps) {
      try {
        step.run();
      } catch (Exception | LinkageError e) {
        LOG.warn("The old {} may stay in memory: {}", loader.getName(), e.toString());
      }
    }
  }

  private boolean owns(@Nullable Object object) {
    return object != null && object.getClass().getClassLoader() == loader;
  }

  private void deregisterDrivers() throws Exception {
    ((Callable<?>) loader.adopt(Deregistration.class).getConstructor().newInstance()).call();
  }

  /** Their threads ignore interrupts, and never end while a static field holds them. */
  private void stopTimersAndPools() throws IllegalAccessException {
    for (Class<?> type : loader.definedClasses()) {
      try {
        for (Field field : type.getDeclaredFields()) {
          stopIfTimerOrPool(field);
        }
      } catch (LinkageError e) {
        // It needs something optional and absent, so it has started nothing.
        LOG.trace("Not looking into {}: {}", type.getName(), e.toString());
      }
    }
  }

  private static void stopIfTimerOrPool(Field field) throws IllegalAccessException {
    Class<?> type = field.getType();
    if (Modifier.isStatic(field.getModifiers())
        && (Timer.class.isAssignableFrom(type) || ExecutorService.class.isAssignableFrom(type))
        && field.trySetAccessible()) {
      Object value = field.get(null);
      if (value instanceof Timer timer) {
        timer.cancel();
      } else if (value instanceof ExecutorService pool) {
        pool.shutdownNow();
      }
    }
  }

  private void interruptThreads() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (owns(thread)) {
        thread.interrupt();
      }
      // The JDK's own shared threads inherit the loader if the driver was the first to need them.
      if (thread.getContextClassLoader() == loader) {
        thread.setContextClassLoader(null);
      }
    }
  }

  private void unregisterManagementBeans() throws JMException {
    if (MBeanServerFactory.findMBeanServer(null).isEmpty()) {
      return;
    }
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    for (ObjectName name : server.queryNames(null, null)) {
      if (server.getClassLoaderFor(name) == loader) {
        server.unregisterMBean(name);
      }
    }
  }

  private void removeLogHandlers() {
    LogManager logs = LogManager.getLogManager();
    for (String name : Collections.list(logs.getLoggerNames())) {
      java.util.logging.Logger logger = logs.getLogger(name);
      for (Handler handler : logger == null ? new Handler[0] : logger.getHandlers()) {
        if (owns(handler) || owns(handler.getFormatter())) {
          logger.removeHandler(handler);
        }
      }
    }
  }

  private void removeSecurityProviders() {
    for (Provider provider : Security.getProviders()) {
      if (owns(provider)) {
        Security.removeProvider(provider.getName());
      }
    }
  }
}
