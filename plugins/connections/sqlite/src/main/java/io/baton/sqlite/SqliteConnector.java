package io.baton.sqlite;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="sqlite"}. */
@Component(property = "baton.module=sqlite")
public final class SqliteConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new SqliteConnection(context.localStateDirectory());
  }
}
