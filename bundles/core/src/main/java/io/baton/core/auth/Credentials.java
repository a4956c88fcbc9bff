package io.baton.core.auth;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** What a client offered at login. Made by a protocol; an {@link Auth} must not keep it. */
@ConsumerType
public interface Credentials {
  /** The credentials of a client that sent its password itself, rather than a proof of it. */
  static Credentials ofPassword(String user, String password) {
    return new PasswordCredentials(user, password);
  }

  String user();

  /** Whether the client proved that it knows this password. Takes constant time. */
  boolean matches(String password);

  /** The password, if the protocol carries it in the clear. */
  default Optional<String> clearPassword() {
    return Optional.empty();
  }
}
