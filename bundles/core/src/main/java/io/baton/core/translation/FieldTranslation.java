package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.connection.Column;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites each field that is not NULL, after the {@link RowTranslation}s. */
@ConsumerType
public interface FieldTranslation extends PluginModule {
  /** The new value, the same array, or null for NULL. */
  byte @Nullable [] translate(Column column, byte[] value) throws BatonException;
}
