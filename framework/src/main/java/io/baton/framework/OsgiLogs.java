package io.baton.framework;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkEvent;
import org.osgi.service.log.FormatterLogger;
import org.osgi.service.log.LoggerConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries the warnings and errors of Felix and of Declarative Services into our log. */
final class OsgiLogs {
  private OsgiLogs() {}

  static org.apache.felix.framework.Logger felixLogger() {
    return new org.apache.felix.framework.Logger() {
      @Override
      protected void doLog(int level, String message, @Nullable Throwable cause) {
        if (level == LOG_ERROR) {
          logger().error(message, cause);
        } else {
          logger().warn(message, cause);
        }
      }
    };
  }

  static void register(BundleContext context) {
    context.addFrameworkListener(
        event -> {
          if (event.getType() == FrameworkEvent.ERROR) {
            logger().error("Error in bundle {}", event.getBundle(), event.getThrowable());
          }
        });
    // Without this service SCR prints to System.err. Its loggers have some forty methods that
    // differ only in name and arity, hence the proxies.
    Object logger = proxy(FormatterLogger.class, OsgiLogs::log);
    Class<org.osgi.service.log.LoggerFactory> factory = org.osgi.service.log.LoggerFactory.class;
    context.registerService(factory, proxy(factory, (self, method, arguments) -> logger), null);
  }

  private static @Nullable Object log(Object self, Method method, Object[] arguments)
      throws Exception {
    String name = method.getName();
    if (name.equals("getName")) {
      return logger().getName();
    }
    if (name.startsWith("is")) {
      return name.equals("isErrorEnabled") || name.equals("isWarnEnabled");
    }
    if (!name.equals("error") && !name.equals("warn") && !name.equals("audit")) {
      return null;
    }
    if (arguments[0] instanceof LoggerConsumer<?> consumer) {
      consumer.accept((org.osgi.service.log.Logger) self);
      return null;
    }
    Object[] values =
        method.isVarArgs()
            ? (Object[]) arguments[1]
            : Arrays.copyOfRange(arguments, 1, arguments.length);
    if (name.equals("error")) {
      logger().error((String) arguments[0], values);
    } else {
      logger().warn((String) arguments[0], values);
    }
    return null;
  }

  // Not a constant: Felix is created while Logback is still loading.
  private static Logger logger() {
    return LoggerFactory.getLogger("Felix");
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    InvocationHandler withIdentity =
        (self, method, arguments) ->
            switch (method.getName()) {
              case "equals" -> self == arguments[0];
              case "hashCode" -> System.identityHashCode(self);
              case "toString" -> type.getName();
              default -> handler.invoke(self, method, arguments);
            };
    return type.cast(
        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, withIdentity));
  }
}
