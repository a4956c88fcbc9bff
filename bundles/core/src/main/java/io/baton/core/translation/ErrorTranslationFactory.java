package io.baton.core.translation;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <errortranslation module="NAME">}. */
@ConsumerType
public interface ErrorTranslationFactory extends ModuleFactory<ErrorTranslation> {}
