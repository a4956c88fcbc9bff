package io.baton.relay;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Connects to another Baton or SQL Relay instance as its client. */
@Component(property = "baton.module=router")
public final class RouterConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new RouterConnection();
  }
}
