package io.baton.e2e.postgresql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;

/**
 * One server with PostgreSQL listeners, for all the tests of this package that do not change it.
 */
final class Pools {
  static final String DATABASE = "passed";
  static final String CLEAR_LISTENER =
      "<listeners><listener protocol='postgresql' passwords='cleartext'/></listeners>";
  static final String LISTENER = "<listeners><listener protocol='postgresql'/></listeners>";

  private static final String TIGHT =
      "connections='1' maxbindcount='8' maxstringbindvaluesize='1000' maxlobbindvaluesize='1000'";

  private static Baton baton;

  private Pools() {}

  /**
   * The instances {@code session} and {@code transaction} ask for SCRAM. The rest take a clear
   * password, and are named for their size and mode. The heap is far smaller than some results.
   */
  static synchronized Baton baton() throws Exception {
    if (baton == null) {
      String string = Postgres.shared().database(DATABASE);
      String unix = string.replace("127.0.0.1", Postgres.shared().dataDirectory().toString());
      baton =
          new Baton()
              .instance(
                  "session", "postgresql", string, "connections='1' maxconnections='10'", LISTENER)
              .instance(
                  "transaction",
                  "postgresql",
                  string,
                  "connections='1' maxconnections='10' poolmode='transaction'",
                  LISTENER)
              .instance(
                  "one",
                  "postgresql",
                  string,
                  "connections='1' poolmode='transaction' maxquerysize='100000'",
                  CLEAR_LISTENER)
              .instance(
                  "two",
                  "postgresql",
                  unix,
                  "connections='2' poolmode='transaction'",
                  CLEAR_LISTENER)
              .instance("tight", "postgresql", string, TIGHT, CLEAR_LISTENER)
              .sqlite("tight-spi", TIGHT, CLEAR_LISTENER)
              .instance("one-session", "postgresql", string, "connections='1'", CLEAR_LISTENER)
              .instance(
                  "sqlrclient", "postgresql", string, "connections='1' poolmode='transaction'")
              .sqlite("sqlite", "connections='1' poolmode='transaction'")
              .serve("-Xmx64m");
    }
    return baton;
  }

  static PgClient client(String instance, String... parameters) throws Exception {
    return client(baton(), instance, parameters);
  }

  static PgClient client(Baton server, String instance, String... parameters) throws Exception {
    var client = new PgClient(server.port(instance));
    assertThat(client.logIn(Baton.USER, instance, parameters)).containsExactly("Z I");
    return client;
  }

  /** The superuser, straight to the database. */
  static PgClient direct(String... parameters) throws Exception {
    baton();
    var client = new PgClient(Postgres.shared().port());
    assertThat(client.logIn("postgres", DATABASE, parameters)).containsExactly("Z I");
    return client;
  }

  static Connection jdbc(Baton server, String instance, String options) throws SQLException {
    String url =
        "jdbc:postgresql://127.0.0.1:%d/%s?%s".formatted(server.port(instance), instance, options);
    return DriverManager.getConnection(url, Baton.USER, Baton.PASSWORD);
  }

  /** Waits until this many statements with the marker in their text are asleep in the database. */
  static void awaitSleeping(String marker, int count) {
    String sql =
        "select count(*) from pg_stat_activity where wait_event = 'PgSleep' and query like '%"
            + marker
            + "%'";
    await()
        .atMost(Baton.PATIENCE)
        .pollInterval(Duration.ofMillis(5))
        .until(() -> Postgres.shared().admin(sql).equals("" + count));
  }
}
