package io.baton.core.event;

import org.osgi.annotation.versioning.ConsumerType;

/** A module that tells someone of events. */
@ConsumerType
public interface Notification extends EventReceiver {}
