package io.baton.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/**
 * Sends large statements and values over every protocol and lane, to a server with 128 MB of heap.
 */
public final class Sizes {
  public static final List<String> INSTANCES =
      List.of("sqlrclient", "postgresql", "postgresql-spi", "mysql", "mysql-spi");

  private Sizes() {}

  public static Baton server(String database) throws Exception {
    String postgres = Postgres.shared().database(database);
    String pool = "connections='1' poolmode='transaction'";
    String listener = "<listeners><listener protocol='%s'/></listeners>";
    return new Baton()
        .instance("sqlrclient", "postgresql", postgres, pool)
        .instance("postgresql", "postgresql", postgres, pool, listener.formatted("postgresql"))
        .instance(
            "postgresql-spi",
            "mysql",
            Shared.mysql().connectString(),
            pool,
            listener.formatted("postgresql"))
        .instance(
            "mysql", "mysql", Shared.mysql().connectString(), pool, listener.formatted("mysql"))
        .instance("mysql-spi", "postgresql", postgres, pool, listener.formatted("mysql"))
        .serve("-Xmx128m");
  }

  public static int lengthOfLiteral(Baton baton, String instance, int bytes) throws Exception {
    String sql = "select length('" + "x".repeat(bytes) + "')";
    if (instance.equals("sqlrclient")) {
      return Integer.parseInt(baton.value(instance, sql));
    }
    try (Connection connection = connect(baton, instance)) {
      return first(connection.createStatement().executeQuery(sql));
    }
  }

  public static int lengthOfValue(Baton baton, String instance, int bytes) throws Exception {
    String value = "x".repeat(bytes);
    if (instance.equals("sqlrclient")) {
      try (RelayConnection connection = baton.connect(instance)) {
        return Integer.parseInt(
            Sql.rows(connection.cursor().prepare("select length($1)").bind("1", value).execute())
                .get(0));
      }
    }
    try (Connection connection = connect(baton, instance)) {
      PreparedStatement statement = connection.prepareStatement("select length(?)");
      statement.setString(1, value);
      return first(statement.executeQuery());
    }
  }

  private static int first(ResultSet result) throws SQLException {
    assertThat(result.next()).isTrue();
    return result.getInt(1);
  }

  private static Connection connect(Baton baton, String instance) throws SQLException {
    String url =
        instance.startsWith("mysql")
            ? "jdbc:mariadb://127.0.0.1:%d/?useServerPrepStmts=true&allowPublicKeyRetrieval=true"
            : "jdbc:postgresql://127.0.0.1:%d/" + instance;
    return DriverManager.getConnection(
        url.formatted(baton.port(instance)), Baton.USER, Baton.PASSWORD);
  }
}
