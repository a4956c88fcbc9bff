package io.baton.core.protocol;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a protocol plugin registers, for {@code <listener protocol="NAME">}. */
@ConsumerType
public interface ProtocolFactory extends ModuleFactory<Protocol> {}
