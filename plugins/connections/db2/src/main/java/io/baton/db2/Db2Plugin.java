package io.baton.db2;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;

/** {@code dbase="db2"}. */
public final class Db2Plugin extends DialectPlugin {
  public Db2Plugin() {
    super("db2", Db2Connection.DRIVER::equals);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new Db2Connection(this);
  }
}
