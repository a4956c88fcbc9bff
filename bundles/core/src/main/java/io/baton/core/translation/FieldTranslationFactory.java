package io.baton.core.translation;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <resultsettranslation module="NAME">}. */
@ConsumerType
public interface FieldTranslationFactory extends ModuleFactory<FieldTranslation> {}
