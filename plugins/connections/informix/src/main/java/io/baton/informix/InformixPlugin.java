package io.baton.informix;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;

/** {@code dbase="informix"}. */
public final class InformixPlugin extends DialectPlugin {
  public InformixPlugin() {
    super("informix", InformixConnection.DRIVER::equals);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new InformixConnection(this);
  }
}
