package io.baton.odbc;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="odbc"}. Nothing native is loaded before the first login. */
@Component(property = "baton.module=odbc")
public final class OdbcConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new OdbcConnection();
  }
}
