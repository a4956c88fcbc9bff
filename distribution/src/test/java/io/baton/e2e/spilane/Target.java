package io.baton.e2e.spilane;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Shared;
import io.baton.testservers.FirebirdServer;
import io.baton.testservers.MyServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Map;

/** An instance of the one server that these tests share, with a listener for each protocol. */
enum Target {
  SQLITE_SESSION,
  SQLITE_TRANSACTION,
  FIREBIRD_SESSION,
  FIREBIRD_TRANSACTION,
  POSTGRESQL_SESSION,
  POSTGRESQL_TRANSACTION,
  MYSQL_SESSION,
  MYSQL_TRANSACTION;

  /** Rules pass-through out, and shows that it has. */
  private static final String TRANSLATION =
      """
      <resultsettranslations>
        <resultsettranslation module="reformatdatetime" timeformat="HH24.MI" ignorenondatetime="yes"/>
      </resultsettranslations>
      """;

  private static Baton server;

  final String id = name().toLowerCase(Locale.ROOT);
  final String dbase = id.substring(0, id.indexOf('_'));
  final int postgresqlPort = Scratch.port();
  final int mysqlPort = Scratch.port();

  static synchronized void start() throws Exception {
    if (server != null) {
      return;
    }
    var firebird = new FirebirdServer(Scratch.folder("firebird"));
    Runtime.getRuntime().addShutdownHook(new Thread(firebird::close));
    Map<String, String> connectStrings =
        Map.of(
            "sqlite",
            "db=lane.db",
            "firebird",
            firebird.connectString(),
            "postgresql",
            Postgres.shared().database("spilane"),
            "mysql",
            Shared.mysql().connectString());
    var baton = new Baton();
    for (Target target : values()) {
      baton.config(target.config(connectStrings.get(target.dbase)));
    }
    server = baton.serve("-Xmx192m", "-XX:TieredStopAtLevel=1");
  }

  /** In transaction mode all clients share one connection. */
  private String config(String connectString) {
    boolean shares = id.endsWith("transaction");
    return """
        <instance id="%s" enabled="yes" dbase="%s" poolmode="%s" connections="1" maxconnections="%d" maxcursors="3">
          <listeners>
            <listener protocol="postgresql" addresses="127.0.0.1" port="%d" passwords="md5"/>
            <listener protocol="mysql" addresses="127.0.0.1" port="%d"/>
          </listeners>
          <users><user user="test" password="secret"/><user user="other" password="secret"/></users>
          <connections><connection string="%s"/></connections>
          %s
        </instance>
        """
        .formatted(
            id,
            dbase,
            shares ? "transaction" : "session",
            shares ? 1 : 3,
            postgresqlPort,
            mysqlPort,
            connectString,
            is("postgresql") || is("mysql") ? TRANSLATION : "");
  }

  boolean is(String database) {
    return dbase.equals(database);
  }

  /** What a select of plain values ends with. */
  String noTable() {
    return is("firebird") ? " from rdb$database" : "";
  }

  /** A query that runs until it is cancelled, or for a minute or so. */
  String longQuery() {
    return switch (dbase) {
      case "sqlite" ->
          "with recursive n(i) as (select 1 union all select i + 1 from n where i < 300000000) select count(*) from n";
      case "firebird" ->
          "select count(*) from rdb$types a, rdb$types b, rdb$types c, rdb$character_sets d";
      case "postgresql" -> "select pg_sleep(60)";
      default -> "select benchmark(1e11, md5(seq)) from " + MyServer.numbers(1, 2);
    };
  }

  Connection jdbc(String driver, String options) throws SQLException {
    int port = driver.equals("postgresql") ? postgresqlPort : mysqlPort;
    return DriverManager.getConnection(
        "jdbc:%s://127.0.0.1:%d/%s?%s".formatted(driver, port, id, options),
        Baton.USER,
        Baton.PASSWORD);
  }

  /** Creates a table with a column of each usual type, and returns its name. */
  String table(Connection connection, String prefix) throws SQLException {
    String name = prefix + "_" + id;
    run(
        connection,
        "create table %s (id integer not null primary key, name varchar(40), price numeric(10,2), ratio double precision, big bigint, born date, seen %s, photo %s)"
            .formatted(
                name,
                is("mysql") ? "datetime(3)" : "timestamp",
                is("postgresql") ? "bytea" : is("mysql") ? "longblob" : "blob"));
    return name;
  }

  static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  static String value(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).as(sql).isTrue();
      return rows.getString(1);
    }
  }
}
