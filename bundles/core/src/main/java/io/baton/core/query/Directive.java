package io.baton.core.query;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.filter.Query;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads options for one execution from the statement's text, before any translation. */
@ConsumerType
public interface Directive extends PluginModule {
  /** Called from many threads at once. */
  void apply(Query query, QueryOptions options) throws BatonException;
}
