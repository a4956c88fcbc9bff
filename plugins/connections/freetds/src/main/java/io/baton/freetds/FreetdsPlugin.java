package io.baton.freetds;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;

/** {@code dbase="freetds"}. */
public final class FreetdsPlugin extends DialectPlugin {
  public FreetdsPlugin() {
    super("freetds", FreetdsConnection.DRIVER::equals);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new FreetdsConnection(this);
  }
}
