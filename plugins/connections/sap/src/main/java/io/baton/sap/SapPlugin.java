package io.baton.sap;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;

/** {@code dbase="sap"}. */
public final class SapPlugin extends DialectPlugin {
  public SapPlugin() {
    super("sap", SapConnection.DRIVERS::contains);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new SapConnection(this);
  }
}
