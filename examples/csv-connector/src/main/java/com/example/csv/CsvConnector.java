package com.example.csv;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import org.osgi.service.component.annotations.Component;

/** Serves {@code dbase="csv"}. */
@Component(property = "baton.module=csv")
public final class CsvConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new CsvConnection();
  }
}
