package io.baton.core.query;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.protocol.Database;
import io.baton.core.protocol.Transactions;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What a trigger may do in its session, from within {@link SessionTrigger#execute}. */
@ProviderType
public interface TriggerSession {
  /** Where a statement's text came from, which decides the modules that it passes. */
  enum Origin {
    /** The admin wrote it, so it passes none. */
    CONFIGURATION,
    /** It was made from a client's statement, so it passes the filters. */
    CLIENT,
    /** As {@link #CLIENT}, and it passes the triggers too. */
    CLIENT_WITH_TRIGGERS
  }

  /** Runs a statement on a cursor of its own. Binds are as {@link Execution#binds} has them. */
  Rows run(String sql, List<Bind> binds, Origin origin) throws BatonException;

  Transactions transactions();

  /** Changes whenever a transaction ends, also when an error has rolled it back. */
  long transactionNumber();

  Database database();

  /** The connection that statements go to now, which routers change. Empty once it is lost. */
  Optional<String> connectionId();
}
