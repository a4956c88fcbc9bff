package io.baton.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What a module may know of the server. Thread-safe, and valid for the module's whole life. */
@ProviderType
public interface ModuleContext {
  /** The tag that this module was made for. */
  Settings settings();

  String instanceId();

  /** The root of the server's {@code run}, {@code log} and {@code cache} folders. */
  Path localStateDirectory();

  /** The logins in the instance's connect strings. */
  List<Login> databaseLogins();

  /** The login in the {@code user} and {@code password} attributes of a tag. */
  Login login(Settings tag);

  /** The ids of the instance's {@code <connection>}s, in file order. */
  List<String> connectionIds();

  /** The instance's folder of password files. */
  Optional<Path> passwordPath();

  /** Tries a login on the instance's databases, outside the pool. Blocks. Not while being made. */
  boolean databaseAccepts(String user, String password) throws BatonException;

  /** The instance's state now. */
  Statistics statistics();
}
