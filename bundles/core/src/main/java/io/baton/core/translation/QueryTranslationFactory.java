package io.baton.core.translation;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <querytranslation module="NAME">}. */
@ConsumerType
public interface QueryTranslationFactory extends ModuleFactory<QueryTranslation> {}
