package io.baton.framework.drivers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.AccessController;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Sees a driver's jars and the whole JDK, and nothing of Baton. */
final class DriverLoader extends URLClassLoader {
  /** A call into the driver. */
  interface Call<T extends @Nullable Object> {
    T run() throws SQLException;
  }

  static {
    registerAsParallelCapable();
  }

  private final Queue<Class<?>> defined = new ConcurrentLinkedQueue<>();

  DriverLoader(String name, List<Path> jars) {
    super(name, new URL[0], getPlatformClassLoader());
    try {
      for (Path jar : jars) {
        addURL(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    Class<?> type = super.findClass(name);
    defined.add(type);
    return type;
  }

  List<Class<?>> definedClasses() {
    return List.copyOf(defined);
  }

  /**
   * A thread that the driver starts inherits the context class loader and, before Java 24, the
   * classes on the stack. Neither may be the calling plugin's, or it could never be unloaded.
   */
  @SuppressWarnings("removal")
  <T extends @Nullable Object> T call(Call<T> call) throws SQLException {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(this);
    try {
      return AccessController.doPrivileged((PrivilegedExceptionAction<T>) call::run);
    } catch (PrivilegedActionException e) {
      throw (SQLException) e.getException();
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  /** Defines a copy of one of Baton's classes here. It may use nothing but the JDK. */
  Class<?> adopt(Class<?> type) throws IOException {
    try (InputStream code = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      byte[] bytes = Objects.requireNonNull(code).readAllBytes();
      return defineClass(type.getName(), bytes, 0, bytes.length);
    }
  }

  @Override
  public void close() throws IOException {
    super.close();
    // Reading a resource by its URL leaves the jar open in a cache of the JDK's.
    for (URL jar : getURLs()) {
      URL root = URI.create("jar:" + jar + "!/").toURL();
      ((JarURLConnection) root.openConnection()).getJarFile().close();
    }
  }
}
