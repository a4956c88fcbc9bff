package io.baton.genericjdbc;

import io.baton.core.ModuleContext;
import io.baton.core.connection.DatabaseConnection;
import io.baton.dialect.DialectPlugin;
import java.sql.Driver;
import java.util.Collection;

/** {@code dbase="jdbc"}. */
public final class GenericPlugin extends DialectPlugin {
  private final InProcessDatabases inProcess = new InProcessDatabases();

  public GenericPlugin() {
    super("jdbc", className -> true);
  }

  @Override
  protected DatabaseConnection createConnection(ModuleContext tag) {
    return new GenericConnection(this, tag, inProcess);
  }

  @Override
  protected void driversChanged(Collection<Driver> current) {
    inProcess.keepOnlyThoseOf(current);
  }
}
