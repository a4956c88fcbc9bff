package io.baton.postgresql;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="postgresql"}. */
@Component(property = "baton.module=postgresql")
public final class PostgresqlConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new PostgresqlConnection();
  }
}
