package io.baton.freetds;

import com.microsoft.sqlserver.jdbc.SQLServerConnectionPoolDataSource;
import com.microsoft.sqlserver.jdbc.SQLServerDriver;
import io.baton.dialect.Target;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Properties;
import javax.sql.PooledConnection;

/** The copy of Microsoft's driver inside this plugin. It is loaded by the first use. */
final class ShippedDriver {
  static final Driver INSTANCE = unregistered();

  private ShippedDriver() {}

  private static Driver unregistered() {
    try {
      SQLServerDriver.deregister();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return new SQLServerDriver();
  }

  /** Each further handle of a pooled connection has the server reset the session. */
  static PooledConnection connect(Target target) throws SQLException {
    var source = new SQLServerConnectionPoolDataSource();
    Properties properties = target.properties();
    String user = (String) properties.remove("user");
    String password = (String) properties.remove("password");
    // A data source takes arbitrary properties only in its URL.
    var url = new StringBuilder(target.url());
    properties.forEach(
        (name, value) ->
            url.append(";%s={%s}".formatted(name, value.toString().replace("}", "}}"))));
    source.setURL(url.toString());
    return source.getPooledConnection(user, password);
  }
}
