package io.baton.core.auth;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <schedule module="NAME">}. */
@ConsumerType
public interface ScheduleFactory extends ModuleFactory<Schedule> {}
