package io.baton.core.event;

import org.osgi.annotation.versioning.ConsumerType;

/** A module that records events. */
@ConsumerType
public interface EventLogger extends EventReceiver {}
