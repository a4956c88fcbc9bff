package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.connection.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites each row. Rows are then held whole, however large their values are. */
@ConsumerType
public interface RowTranslation extends PluginModule {
  /** Changes the fields in place with {@code set}; null is NULL. The list must not be kept. */
  void translate(List<Column> columns, List<byte @Nullable []> fields) throws BatonException;
}
