package io.baton.testkit;

import io.baton.core.BatonException;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.Connector;
import io.baton.jdbc.JdbcConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.Set;
import org.hsqldb.jdbc.JDBCDriver;

/** Runs the suite with its standard SQL on the smallest connector that the JDBC base allows. */
class HsqldbContractTest extends ConnectorContract {
  static class HsqldbConnection extends JdbcConnection {
    @Override
    protected Connection connect() throws SQLException {
      ConnectString settings = connectString();
      var login = new Properties();
      login.setProperty("user", settings.text("user", ""));
      login.setProperty("password", settings.text("password", ""));
      return JDBCDriver.getConnection("jdbc:hsqldb:" + settings.text("db", ""), login);
    }

    // The embedded driver's isValid stays true after the session has ended.
    @Override
    public void ping() throws BatonException {
      execute("values (1)");
    }

    @Override
    public String identify() {
      return "hsqldb";
    }
  }

  @Override
  protected Connector connector() {
    return context -> new HsqldbConnection();
  }

  @Override
  protected String connectString() {
    return "db=mem:contract;user=SA;password=secret;lastinsertidquery=call identity()";
  }

  @Override
  protected Set<Feature> lacks() {
    return Set.of(
        Feature.NETWORK,
        Feature.STREAMING,
        Feature.COLUMN_KEYS,
        Feature.TRANSACTION_STATE,
        Feature.CATALOG_SELECTION,
        Feature.CURSOR_BINDS);
  }
}
