package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.connection.Column;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites the description of each result set. */
@ConsumerType
public interface HeaderTranslation extends PluginModule {
  /** Returns as many columns, in a new list or the same one unchanged. */
  List<Column> translate(List<Column> columns) throws BatonException;
}
