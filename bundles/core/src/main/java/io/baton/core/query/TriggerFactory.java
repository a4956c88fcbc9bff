package io.baton.core.query;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <trigger module="NAME">}. */
@ConsumerType
public interface TriggerFactory extends ModuleFactory<Trigger> {}
