package io.baton.core.auth;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.rudiments.Utf8;
import java.security.MessageDigest;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A form in which the configuration stores passwords. Called from many threads at once. */
@ConsumerType
public interface PasswordEncryption extends PluginModule {
  /** The stored form of a password, for {@code sqlr-pwdenc}. */
  String encrypt(String password) throws BatonException;

  /** The password behind a stored form; empty if this is a one-way hash. */
  default Optional<String> decrypt(String stored) throws BatonException {
    return Optional.empty();
  }

  /** For a one-way hash: whether this is the stored password. Must take constant time. */
  default boolean verify(String password, String stored) throws BatonException {
    return MessageDigest.isEqual(Utf8.encode(encrypt(password)), Utf8.encode(stored));
  }

  /** Whether {@link #decrypt} itself finds the file of a password written {@code [name]}. */
  default boolean readsPasswordFiles() {
    return false;
  }
}
