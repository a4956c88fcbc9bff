package io.baton.oracle;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;

/** {@code dbase="oracle"}. */
public final class OraclePlugin extends DialectPlugin {
  public OraclePlugin() {
    super("oracle", OracleConnection.DRIVER::equals);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new OracleConnection(this);
  }
}
