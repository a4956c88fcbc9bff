package io.baton.core.query;

import io.baton.core.BatonException;
import io.baton.core.PluginModule;
import io.baton.core.filter.Query;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Answers statements without the database. It sees every statement first, as the client sent it.
 */
@ConsumerType
public interface CustomQuery extends PluginModule {
  /** The result, or empty to let the statement go on. Called from many threads at once. */
  Optional<Rows> answer(Query query) throws BatonException;
}
