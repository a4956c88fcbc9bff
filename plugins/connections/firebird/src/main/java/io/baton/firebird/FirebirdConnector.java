package io.baton.firebird;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="firebird"}. */
@Component(property = "baton.module=firebird")
public final class FirebirdConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new FirebirdConnection();
  }
}
