package io.baton.core.event;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a logger plugin registers, for {@code <logger module="NAME">}. */
@ConsumerType
public interface EventLoggerFactory extends ModuleFactory<EventLogger> {}
