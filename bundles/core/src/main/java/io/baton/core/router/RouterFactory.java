package io.baton.core.router;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <router module="NAME">}. */
@ConsumerType
public interface RouterFactory extends ModuleFactory<Router> {}
