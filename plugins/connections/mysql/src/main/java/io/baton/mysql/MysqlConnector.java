package io.baton.mysql;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="mysql"}. */
@Component(property = "baton.module=mysql")
public final class MysqlConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new MysqlConnection();
  }
}
