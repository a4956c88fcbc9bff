package io.baton.core.auth;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <passwordencryption module="NAME">}. */
@ConsumerType
public interface PasswordEncryptionFactory extends ModuleFactory<PasswordEncryption> {}
