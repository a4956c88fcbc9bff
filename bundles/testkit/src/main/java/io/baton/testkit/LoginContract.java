package io.baton.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.baton.core.BatonException;
import io.baton.core.connection.DatabaseConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Logging in and out, and losing the connection. */
interface LoginContract {
  @Test
  default void logsInAndDescribesItself(Rig rig) throws Exception {
    DatabaseConnection connection = rig.logIn().connection();
    connection.ping();
    assertThat(connection.identify()).isNotBlank();
    assertThat(connection.bindFormat()).matches("[?:@$][*1]?");
    assertThat(connection.cursorBindFormat()).matches("[?:@$][*1]?");
    assertThat(connection.nextValFormat()).matches("|.*%s.*");
    assertThat(connection.dbVersion()).isNotNull();
    assertThat(connection.dbHostName()).isNotNull();
  }

  @Test
  default void logsOutTwiceAndInAgain(Rig rig) throws Exception {
    String all = rig.items(1);
    TestSession session = rig.logIn();
    session.connection().logOut();
    session.connection().logOut();
    session.connection().logIn();
    assertThat(session.rows(all)).hasSize(1);
  }

  @Test
  default void logsOutBeforeItHasLoggedIn(Rig rig) throws Exception {
    DatabaseConnection connection = rig.newConnection();
    connection.logOut();
    connection.handleConnectString(rig.connectString());
    connection.logOut();
    assertThat(connection.identify()).isNotBlank();
  }

  @Test
  default void wrongPasswordIsNamedButNotShown(Rig rig) throws Exception {
    rig.needs(Feature.PASSWORDS);
    rig.logIn();
    String wrong = "n0t-the-Secret";
    BatonException error =
        assertThrows(
            BatonException.class, () -> rig.logIn(rig.connectString().with("password", wrong)));
    assertThat(error.getMessage())
        .containsPattern("(?i)password|denied|authenticat|authoriz|log ?[io]n")
        .doesNotContain(wrong);
  }

  @Test
  default void unreachableHostIsNamedAtLogInAndNotBefore(Rig rig) throws Exception {
    rig.needs(Feature.NETWORK);
    // A port that is bound but does not listen refuses connections, and nobody else can take it.
    try (var reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String password = "unsent-Secret7";
      DatabaseConnection connection = rig.newConnection();
      connection.handleConnectString(
          rig.suite.unreachable(
              rig.connectString().with("password", password), reserved.getLocalPort()));
      BatonException error = assertThrows(BatonException.class, connection::logIn);
      connection.logOut();
      assertThat(error.getMessage())
          .containsPattern("(?i)refused|reach|connect|network")
          .doesNotContain(password);
    }
  }

  @Test
  default void lostConnectionIsFatalToAQuery(Rig rig) throws Exception {
    rig.needs(Feature.LOST_CONNECTIONS);
    String all = rig.items(1);
    TestSession victim = killed(rig);
    assertFatal(() -> victim.rows(all));
    victim.logOut();
    assertThat(rig.logIn().rows(all)).hasSize(1);
  }

  @Test
  default void lostConnectionIsFatalToAPing(Rig rig) throws Exception {
    rig.needs(Feature.LOST_CONNECTIONS);
    assertFatal(killed(rig).connection()::ping);
  }

  private static TestSession killed(Rig rig) throws Exception {
    TestSession victim = rig.logIn();
    rig.sql().kill(victim, rig.logIn());
    return victim;
  }

  private static void assertFatal(Executable use) {
    BatonException error =
        assertThrows(
            BatonException.class,
            () -> {
              // A database may take a moment to end a session.
              for (int attempt = 0; attempt < 10_000; attempt++) {
                use.execute();
              }
            });
    assertThat(error.isFatal()).as("whether this is fatal: %s", error.getMessage()).isTrue();
  }
}
