package io.baton.odbc;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One connection's hold on the driver manager. Each is closed with its connection, since JNA runs a
 * thread, which pins the bundle, for as long as any library is open.
 */
final class OdbcLibrary implements AutoCloseable {
  private final NativeLibrary library;

  /** {@code file} is empty for the system's driver manager. */
  OdbcLibrary(String file) throws BatonException {
    String name = file;
    try {
      if (!Platform.is64Bit()) {
        throw new BatonException(
            ErrorNumbers.MODULE_UNAVAILABLE, "The ODBC connector needs a 64-bit Java.");
      }
      if (name.isEmpty()) {
        name = Platform.isWindows() ? "odbc32" : Platform.isMac() ? "odbc.2" : "libodbc.so.2";
      }
      // JNA would share one object among all who give the same options.
      library = NativeLibrary.getInstance(name, Map.of("holder", UUID.randomUUID()));
    } catch (LinkageError e) {
      throw unusable(name, e);
    }
    try {
      library.getFunction("SQLAllocHandle");
    } catch (UnsatisfiedLinkError e) {
      library.close();
      throw unusable(name, e);
    }
  }

  private static BatonException unusable(String name, LinkageError cause) {
    return new BatonException(
        ErrorNumbers.MODULE_UNAVAILABLE,
        "The ODBC driver manager %s could not be loaded. Install unixODBC, or give its library as drivermanager=FILE in the connect string. (%s)"
            .formatted(name, String.join(" ", cause.toString().lines().limit(2).toList())),
        null,
        cause);
  }

  /** Each argument's Java type must have the width of the C one: SQLLEN is a long. */
  short call(String function, @Nullable Object... arguments) {
    return (Short) library.getFunction(function).invoke(short.class, arguments);
  }

  @Override
  public void close() {
    library.close();
  }
}
