package io.baton.core.translation;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.filter.Query;
import org.osgi.annotation.versioning.ConsumerType;

/** Rewrites a statement before each execution. */
@ConsumerType
public interface QueryTranslation extends PluginModule {
  /** The new text. If it is blank, nothing is run and the statement succeeds. */
  String translate(Query query) throws BatonException;
}
