package io.baton.core.filter;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import org.osgi.annotation.versioning.ConsumerType;

/** Judges queries. An instance's filters are asked in file order until one rejects. */
@ConsumerType
public interface Filter extends PluginModule {
  /**
   * Called before every execution, on the thread that serves the client, from many threads at once.
   * An exception refuses the query.
   */
  Verdict check(Query query) throws BatonException;
}
