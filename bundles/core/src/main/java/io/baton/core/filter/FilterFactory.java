package io.baton.core.filter;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a filter plugin registers, for {@code <filter module="NAME">}. */
@ConsumerType
public interface FilterFactory extends ModuleFactory<Filter> {}
