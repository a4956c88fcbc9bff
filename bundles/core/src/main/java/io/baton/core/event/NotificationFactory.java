package io.baton.core.event;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a notification plugin registers, for {@code <notification module="NAME">}. */
@ConsumerType
public interface NotificationFactory extends ModuleFactory<Notification> {}
