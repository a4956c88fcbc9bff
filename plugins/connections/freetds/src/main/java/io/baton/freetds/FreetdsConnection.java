package io.baton.freetds;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.IsolationLevel;
import io.baton.dialect.Surroundings;
import io.baton.dialect.Target;
import io.baton.dialect.tds.TdsConnection;
import io.baton.dialect.tds.TdsCursor;
import io.baton.dialect.tds.TdsServer;
import io.baton.jdbc.FieldValue;
import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.ConnectionEvent;
import javax.sql.ConnectionEventListener;
import javax.sql.PooledConnection;

/** A connection to SQL Server, through the shipped driver or one from the plugin folder. */
final class FreetdsConnection extends TdsConnection {
  static final String DRIVER = "com.microsoft.sqlserver.jdbc.SQLServerDriver";

  private static final int DEFAULT_PORT = 1433;
  private static final String SNAPSHOT = "SNAPSHOT";

  /** From {@code ISQLServerConnection}. */
  private static final int JDBC_SNAPSHOT = 0x1000;

  /** From {@code microsoft.sql.Types}. */
  private static final int DATETIMEOFFSET = -155;

  /** Killed, shutting down, and Azure's failovers. */
  private static final Set<Integer> CONNECTION_LOST = Set.of(596, 6005, 40197, 40613);

  /** By handle, since a login that came too late must not take another's place. */
  private final Map<Connection, PooledConnection> pooled = new ConcurrentHashMap<>();

  private boolean usesShippedDriver;

  FreetdsConnection(Surroundings surroundings) {
    super(surroundings, DEFAULT_PORT);
  }

  @Override
  public String identify() {
    return "freetds";
  }

  @Override
  protected Target target(TdsServer server) throws BatonException {
    if (server.option("tds version").filter(version -> version.startsWith("5")).isPresent()) {
      throw badSetting(
          "That server has 'tds version = 5.0', so it is Sybase ASE. Use dbase=\"sap\", which takes the same connect string.");
    }
    Driver dropped = surroundings.drivers().get(DRIVER);
    usesShippedDriver = dropped == null;
    Optional<String> instance = server.option("instance");
    String host = server.address().host();
    String place = instance.map(name -> host + "\\" + name).orElse(server.address().toString());
    Target target =
        new Target(
                "SQL Server at " + place,
                dropped == null ? ShippedDriver.INSTANCE : dropped,
                "jdbc:sqlserver://")
            .set("serverName", host)
            .setIfPresent("instanceName", instance)
            .setIfPresent("databaseName", database(server))
            .setIfPresent("workstationID", connectString().text("hostname"))
            .setIfPresent("packetSize", connectString().text("packetsize"))
            .set("applicationName", "Baton")
            .set("loginTimeout", Math.min(connectTimeoutSeconds(), 65535))
            // A silent reconnection would hide that the session's state is gone.
            .set("connectRetryCount", 0)
            .set("sendTimeAsDatetime", false);
    if (instance.isEmpty()) {
      target.set("portNumber", server.address().port());
    }
    if (connectString().text("host").isEmpty()) {
      encryptAsFreetds(server, target);
    }
    return target;
  }

  /** FreeTDS checks the certificate only if it is given authorities to check it against. */
  private static void encryptAsFreetds(TdsServer server, Target target) throws BatonException {
    String encryption = server.option("encryption").orElse("request").toLowerCase(Locale.ROOT);
    String encrypt =
        switch (encryption) {
          case "off" -> "false";
          case "request", "require", "required" -> "true";
          case "strict" -> "strict";
          default ->
              throw badSetting(
                  "freetds.conf has 'encryption = %s'. Use off, request, require or strict."
                      .formatted(encryption));
        };
    target
        .set("encrypt", encrypt)
        .set("trustServerCertificate", server.option("ca file").isEmpty());
  }

  @Override
  protected Connection open(Target target) throws SQLException {
    if (!usesShippedDriver) {
      return setUp(target.connect(), this::setLanguage);
    }
    PooledConnection physical = ShippedDriver.connect(target);
    physical.addConnectionEventListener(new ClosingListener());
    return handle(physical);
  }

  private Connection handle(PooledConnection physical) throws SQLException {
    Connection handle = physical.getConnection();
    pooled.put(handle, physical);
    return setUp(handle, this::setLanguage);
  }

  /** Closing a handle would leave the socket open for the next. */
  private final class ClosingListener implements ConnectionEventListener {
    @Override
    public void connectionClosed(ConnectionEvent event) {
      pooled.values().remove(event.getSource());
      Quietly.close(((PooledConnection) event.getSource())::close);
    }

    @Override
    public void connectionErrorOccurred(ConnectionEvent event) {
      // The driver has closed the socket.
      pooled.values().remove(event.getSource());
    }
  }

  private void setLanguage(Connection jdbc) throws SQLException {
    Optional<String> language = connectString().text("language");
    if (language.isPresent()) {
      command(jdbc, "set language N" + stringLiteral(language.get()));
    }
  }

  @Override
  protected void resetFully() throws BatonException {
    PooledConnection physical = call(jdbc -> Optional.ofNullable(pooled.remove(jdbc))).orElse(null);
    if (physical == null) {
      super.resetFully();
      return;
    }
    try {
      use(handle(physical));
    } catch (SQLException e) {
      Quietly.close(physical::close);
      throw translate(e).asFatal();
    }
    // This carries the request to reset, which itself leaves the isolation level as it was.
    command("set transaction isolation level read committed");
  }

  @Override
  protected boolean isConnectionLost(SQLException e) {
    return super.isConnectionLost(e) || CONNECTION_LOST.contains(e.getErrorCode());
  }

  @Override
  public DatabaseCursor initCursor() {
    return new TdsCursor(this) {
      @Override
      protected void bindNull(PreparedStatement target, int index) throws SQLException {
        target.setObject(index, null);
      }

      @Override
      protected boolean streamsLongValues() {
        return true;
      }

      @Override
      protected void read(ResultSet row, int index, int type, Column column, FieldValue into)
          throws SQLException, IOException {
        super.read(
            row,
            index,
            type == DATETIMEOFFSET ? Types.TIMESTAMP_WITH_TIMEZONE : type,
            column,
            into);
      }
    };
  }

  /** Without the N, whatever the database's code page lacks would become a question mark. */
  @Override
  public String literal(Bind bind) throws BatonException {
    String literal = super.literal(bind);
    return literal.chars().allMatch(c -> c < 128) ? literal : "N" + literal;
  }

  @Override
  public String nextValFormat() {
    return "next value for %s";
  }

  @Override
  public Map<IsolationLevel, String> isolationLevelNames() {
    var names = new HashMap<>(super.isolationLevelNames());
    names.replaceAll((level, name) -> name.toUpperCase(Locale.ROOT));
    return names;
  }

  @Override
  public String isolationLevel() throws BatonException {
    return call(Connection::getTransactionIsolation) == JDBC_SNAPSHOT
        ? SNAPSHOT
        : super.isolationLevel();
  }

  @Override
  protected void applyIsolationLevel(String name) throws BatonException {
    if (name.strip().equalsIgnoreCase(SNAPSHOT)) {
      run(jdbc -> jdbc.setTransactionIsolation(JDBC_SNAPSHOT));
    } else {
      super.applyIsolationLevel(name);
    }
  }
}
