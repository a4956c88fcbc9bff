package io.baton.core.translation;

import io.baton.core.ModuleFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that a plugin registers for {@code <bindvariabletranslation module="NAME">}. */
@ConsumerType
public interface BindTranslationFactory extends ModuleFactory<BindTranslation> {}
