package io.baton.e2e.mysql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mysql.cj.jdbc.JdbcConnection;
import io.baton.e2e.rig.Baton;
import io.baton.testservers.MyServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in, with the drivers that take them. */
class MyLoginIT {
  private static String userVia(
      String scheme, String door, String options, String user, String password) throws Exception {
    String url = "jdbc:%s://127.0.0.1:%d/?%s".formatted(scheme, MyPools.port(door), options);
    try (Connection connection = DriverManager.getConnection(url, user, password);
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("select current_user()")) {
      assertThat(row.next()).isTrue();
      return row.getString(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mysql, doors, sslMode=DISABLED",
    "mysql, tls, sslMode=REQUIRED",
    "mysql, native, sslMode=DISABLED",
    "mysql, doors, defaultAuthenticationPlugin=sha256_password&allowPublicKeyRetrieval=true",
    "mariadb, doors, sslMode=disable",
    "mariadb, tls, sslMode=trust"
  })
  void theFirstLoginGoesAsAnyOther(String scheme, String door, String options) throws Exception {
    for (int round = 0; round < 2; round++) {
      assertThat(userVia(scheme, door, options, Baton.USER, Baton.PASSWORD)).isEqualTo("tester@%");
    }
    assertThatThrownBy(() -> userVia(scheme, door, options, Baton.USER, "wrong"))
        .hasMessageContaining("Access denied for user 'test'");
  }

  @ParameterizedTest
  @CsvSource({
    "mysql, database-auth, allowPublicKeyRetrieval=true",
    "mysql, database-auth-tls, sslMode=REQUIRED",
    "mariadb, database-auth, allowPublicKeyRetrieval=true",
    "mariadb, database-auth-tls, sslMode=trust"
  })
  void anAuthThatNeedsThePasswordGetsItEncrypted(String scheme, String door, String options)
      throws Exception {
    assertThatThrownBy(() -> userVia(scheme, door, options, "guest", "wrong"))
        .hasMessageContaining("Access denied for user 'guest'");
    assertThat(userVia(scheme, door, options, "guest", "Guest-9")).isEqualTo("guest@%");
  }

  @ParameterizedTest
  @CsvSource({"doors, --skip-ssl", "tls, --ssl", "native, --skip-ssl", "clear, --skip-ssl"})
  void theCommandLineClientGetsThroughEachDoor(String door, String option) throws Exception {
    assertThat(MyClientsIT.tool("mariadb", MyPools.port(door), option, "-Ne", "select 6 * 7"))
        .isEqualTo("42\n");
  }

  @Test
  void aDriverChangesToAnotherDatabaseUser() throws Exception {
    String url =
        "jdbc:mysql://127.0.0.1:%d/?allowPublicKeyRetrieval=true"
            .formatted(MyPools.port("database-auth"));
    try (Connection connection =
        DriverManager.getConnection(url, MyServer.USER, MyServer.PASSWORD)) {
      connection.unwrap(JdbcConnection.class).changeUser("guest", "Guest-9");
      try (ResultSet row = connection.createStatement().executeQuery("select current_user()")) {
        assertThat(row.next()).isTrue();
        assertThat(row.getString(1)).isEqualTo("guest@%");
      }
    }
  }

  @Test
  void aChangeOfUserWaitsItsTurnAfterFailedLogins() throws Exception {
    try (MyClient client = MyPools.client("one-session")) {
      for (int i = 0; i < 3; i++) {
        try (var guesser = new MyClient(MyPools.port("one-session"))) {
          assertThat(guesser.logIn(Baton.USER, "wrong", "", 0)).isEqualTo("error 1045");
        }
      }
      assertThat(client.changeUser(Baton.USER, Baton.PASSWORD, "")).isEqualTo("ok 0");
      assertThat(client.run("select 1")).isEqualTo("1");
    }
  }

  @Test
  void refusalsNameTheirCause() throws Exception {
    try (var plain = new MyClient(MyPools.port("tls"));
        var lost = new MyClient(MyPools.port("doors"));
        MyClient next = MyPools.client("doors")) {
      assertThat(plain.logIn(Baton.USER, Baton.PASSWORD, "", 0)).isEqualTo("error 3159");
      assertThat(plain.errorText).contains("requires TLS");
      assertThat(lost.logIn(Baton.USER, Baton.PASSWORD, "nowhere", 0)).isEqualTo("error 1049");
      assertThat(next.run("select database()")).isEqualTo(MyPools.DATABASE);
    }
  }

  @Test
  void theGreetingNamesTheDatabasesVersionUnlessToldOtherwise() throws Exception {
    try (MyClient direct = MyPools.direct(0);
        MyClient relayed = MyPools.client("doors");
        MyClient renamed = MyPools.client("native")) {
      assertThat(relayed.version).isEqualTo(direct.version);
      assertThat(renamed.version).isEqualTo("8.0.99-own");
    }
  }
}
