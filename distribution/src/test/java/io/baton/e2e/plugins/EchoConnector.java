package io.baton.e2e.plugins;

import io.baton.core.ModuleContext;
import io.baton.core.connection.Column;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import java.io.IOException;
import java.util.List;

/** The smallest connector: every query returns its own text. */
public final class EchoConnector implements Connector {
  @Override
  public DatabaseConnection createConnection(ModuleContext context) {
    return new EchoConnection();
  }

  private static final class EchoConnection extends DatabaseConnection {
    @Override
    public void logIn() {}

    @Override
    public void logOut() {}

    @Override
    public String identify() {
      return "echo";
    }

    @Override
    public DatabaseCursor initCursor() {
      return new EchoCursor();
    }
  }

  private static final class EchoCursor extends DatabaseCursor {
    private String text;
    private int fetches;

    @Override
    public void executeQuery(String sql) {
      text = sql;
      fetches = 0;
    }

    @Override
    public List<Column> returnColumnInfo() {
      return List.of(Column.of("sql", "VARCHAR"));
    }

    @Override
    public boolean fetchRow() {
      return fetches++ == 0;
    }

    @Override
    public void returnRow(RowSink sink) throws IOException {
      sink.field(text);
    }
  }
}
