package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Shared;
import io.baton.testkit.Prerequisites;
import io.baton.testservers.MyServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One server with MySQL listeners, for all the tests of this package. */
final class MyPools {
  static final String DATABASE = "relayed";
  static final String LISTENER = "<listeners><listener protocol='mysql'/></listeners>";

  private static final Map<String, Integer> PORTS = new HashMap<>();
  private static Baton baton;

  private MyPools() {}

  /**
   * Instances are named for their mode or, in transaction mode, their size. {@code transaction}
   * reaches the database over TLS and {@code two} over its Unix socket.
   */
  static synchronized Baton baton() throws Exception {
    if (baton == null) {
      try (var admin = new MyClient(Shared.mysql().port())) {
        admin.logIn(MyServer.USER, MyServer.PASSWORD, "", 0);
        admin.succeed(
            "create database " + DATABASE,
            "create database elsewhere",
            "create user guest identified by 'Guest-9'",
            "grant select, execute on relayed.* to guest");
      }
      String string = connectString();
      String pooled = "poolmode='transaction' ";
      String several = "connections='1' maxconnections='8' maxquerysize='20000000' ";
      String files = LISTENER.replace("'/>", "' localinfile='yes'/>");
      var server = new Baton();
      makeCertificate(server);
      server
          .instance("session", "mysql", string, several, files)
          .instance("transaction", "mysql", string + ";sslmode=require", pooled + several, files)
          .instance(
              "one",
              "mysql",
              string,
              pooled
                  + "connections='1' maxquerysize='100000' maxlobbindvaluesize='50000'"
                  + " maxstringbindvaluesize='50000'",
              withSqlrclient("one"))
          .instance(
              "fixed", "mysql", string, "connections='0' ignoreselectdatabase='yes'", LISTENER)
          .sqlite(
              "one-spi",
              "connections='1' maxlobbindvaluesize='50000' maxstringbindvaluesize='50000'",
              LISTENER)
          .instance("one-session", "mysql", string, "connections='1'", LISTENER)
          .instance(
              "two",
              "mysql",
              string + ";socket=" + Shared.mysql().socketFile(),
              pooled + "connections='2'",
              LISTENER)
          .instance(
              "guest",
              "mysql",
              string.replace("user=tester;password=Tester-9", "user=guest;password=Guest-9"),
              pooled + "connections='1'",
              LISTENER)
          .instance(
              "no-database",
              "mysql",
              string.replace("db=relayed;", ""),
              pooled + "connections='1' isolationlevel='READ-COMMITTED'",
              LISTENER)
          .instance(
              "doors",
              "mysql",
              string,
              pooled + "connections='1' maxconnections='2'",
              "<listeners><listener protocol='mysql'/>",
              listener("tls", "tls='yes' tlscert='server.pem' tlskey='server.key'"),
              listener("native", "passwords='mysql_native_password' serverversion='8.0.99-own'"),
              listener("clear", "passwords='cleartext'"),
              "</listeners>")
          .instance(
              "database-auth",
              "mysql",
              string,
              "connections='1' maxconnections='2'",
              "<listeners><listener protocol='mysql'/>",
              listener("database-auth-tls", "tls='yes' tlscert='server.pem' tlskey='server.key'"),
              "</listeners><auths><auth module='mysql_database'/></auths>");
      addModules(server);
      baton = server.serve("-Xmx200m");
      await().atMost(Baton.PATIENCE).until(() -> baton.logLines("Instance 'routed'") > 0);
    }
    return baton;
  }

  private static void addModules(Baton server) throws Exception {
    String string = connectString();
    String modules =
        """
        <loggers><logger module="sql" path="%s"/></loggers>
        <filters>
          <filter module="string" pattern="secret" error="not for you" errornumber="7001"/>
          <filter module="regex" pattern="^use mysql$" errornumber="7002"/>
        </filters>
        """
            .formatted(server.file("sql.log"));
    PORTS.put("routed", Scratch.port());
    server
        .instance(
            "pooled", "mysql", string, "connections='2' poolmode='transaction'", LISTENER, modules)
        .instance("kept", "mysql", string, "connections='1'", LISTENER, modules)
        .config(
            """
            <instance id="routed" enabled="yes" dbase="mysql" addresses="127.0.0.1" port="%d"
                connections="1" poolmode="transaction">
              %s<users><user user="test" password="secret"/></users>
              <connections>
                <connection connectionid="home" string="%s"/>
                <connection connectionid="away" string="%s"/>
              </connections>
              <routers>
                <router module="regex" connectionid="away"><pattern pattern="away"/></router>
                <router module="regex" connectionid="home"><pattern pattern=".*"/></router>
              </routers>
            </instance>
            """
                .formatted(
                    PORTS.get("routed"),
                    LISTENER,
                    string,
                    string.replace("db=relayed", "db=elsewhere")));
  }

  private static void makeCertificate(Baton server) {
    String openssl = Prerequisites.program("openssl", "openssl").toString();
    String arguments =
        " req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost"
            + " -keyout server.key -out server.pem";
    assertThat(server.run(List.of((openssl + arguments).split(" "))).exit()).isZero();
  }

  private static String listener(String name, String attributes) {
    PORTS.put(name, Scratch.port());
    return "<listener protocol='mysql' port='%d' %s/>".formatted(PORTS.get(name), attributes);
  }

  private static String withSqlrclient(String instance) {
    PORTS.put(instance + "-sqlrclient", Scratch.port());
    return LISTENER.replace(
        "</", "<listener port='%d'/></".formatted(PORTS.get(instance + "-sqlrclient")));
  }

  static String connectString() throws Exception {
    return Shared.mysql().connectString().replace("db=baton", "db=" + DATABASE);
  }

  /** Of an instance's first listener, or of a further one by its name. */
  static int port(String name) throws Exception {
    Baton server = baton();
    return PORTS.containsKey(name) ? PORTS.get(name) : server.port(name);
  }

  static MyClient client(String instance) throws Exception {
    return client(port(instance), 0);
  }

  static MyClient client(int port, int capabilities) throws Exception {
    var client = new MyClient(port);
    assertThat(client.logIn(Baton.USER, Baton.PASSWORD, DATABASE, capabilities))
        .as(client.errorText)
        .isEqualTo("ok 0");
    return client;
  }

  static MyClient direct(int capabilities) throws Exception {
    baton();
    var client = new MyClient(Shared.mysql().port());
    assertThat(client.logIn(MyServer.USER, MyServer.PASSWORD, DATABASE, capabilities))
        .isEqualTo("ok 0");
    return client;
  }

  static void admin(String... statements) throws Exception {
    try (MyClient direct = direct(0)) {
      direct.succeed(statements);
    }
  }

  /** {@code scheme} is mariadb or mysql, for that vendor's driver. */
  static Connection jdbc(String scheme, int port, String options) throws SQLException {
    String url = "jdbc:%s://127.0.0.1:%d/%s?%s".formatted(scheme, port, DATABASE, options);
    return DriverManager.getConnection(url, Baton.USER, Baton.PASSWORD);
  }

  /** Waits until the database runs this many statements that have the marker in their text. */
  static void awaitRunning(String marker, int count) throws Exception {
    String sql =
        "select count(*) from information_schema.processlist where id <> connection_id()"
            + (" and info like '%" + marker + "%'");
    try (MyClient direct = direct(0)) {
      await()
          .atMost(Baton.PATIENCE)
          .pollInterval(Duration.ofMillis(5))
          .until(() -> direct.run(sql).equals("" + count));
    }
  }
}
