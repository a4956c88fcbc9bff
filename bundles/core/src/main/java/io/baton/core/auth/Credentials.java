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

  /** The credentials of a client whose certificate or Kerberos ticket bears this name. */
  static Credentials ofVerifiedName(String name) {
    return new VerifiedName(name);
  }

  String user();

  /** Whether the transport has proved that the client is this user, so that no password is due. */
  default boolean isVerified() {
    return false;
  }

  /** Whether the client proved that it knows this password. Takes constant time. */
  boolean matches(String password);

  /** The password, if the protocol carries it in the clear. */
  default Optional<String> clearPassword() {
    return Optional.empty();
  }
}
