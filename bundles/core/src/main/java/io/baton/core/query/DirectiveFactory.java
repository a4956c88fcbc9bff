package io.baton.core.query;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <directive module="NAME">}. */
@ConsumerType
public interface DirectiveFactory extends ModuleFactory<Directive> {}
