package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.connection.Bind;
import io.baton.core.filter.Query;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites the input binds of each execution. */
@ConsumerType
public interface BindTranslation extends PluginModule {
  /** Returns a new list, or the same one unchanged. */
  List<Bind> translate(Query query, List<Bind> binds) throws BatonException;
}
