package io.baton.core.auth;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that an auth plugin registers, for {@code <auth module="NAME">}. */
@ConsumerType
public interface AuthFactory extends ModuleFactory<Auth> {}
