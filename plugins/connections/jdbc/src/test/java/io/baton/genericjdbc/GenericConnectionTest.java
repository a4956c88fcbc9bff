package io.baton.genericjdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.Settings;
import io.baton.core.connection.Bind;
import io.baton.core.connection.ConnectString;
import io.baton.dialect.TestSurroundings;
import io.baton.testkit.ConnectStrings;
import io.baton.testkit.TestContext;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenericConnectionTest {
  @TempDir Path state;
  private final InProcessDatabases inProcess = new InProcessDatabases();

  private GenericConnection configured(Map<String, Driver> drivers, ConnectString settings)
      throws BatonException {
    var tag = new TestContext(Settings.of("connection", Map.of()), state);
    var connection = new GenericConnection(new TestSurroundings(drivers), tag, inProcess);
    connection.handleConnectString(settings);
    return connection;
  }

  private GenericConnection configured(Driver driver, String keys) throws BatonException {
    return configured(Map.of("a.Driver", driver), ConnectStrings.parse(keys));
  }

  private static Driver driver(InvocationHandler connect) {
    return (Driver)
        Proxy.newProxyInstance(
            GenericConnectionTest.class.getClassLoader(),
            new Class<?>[] {Driver.class},
            (proxy, method, arguments) ->
                method.getName().equals("connect")
                    ? connect.invoke(proxy, method, arguments)
                    : true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:x://127.0.0.1/db?user=u&password=hunter2&ssl=true",
        "jdbc:x://127.0.0.1;PWD={a;hunter2};db=d",
        "jdbc:x://u:hunter2@127.0.0.1/db",
        "jdbc:x://u:a/hunter2@127.0.0.1/db",
        "jdbc:x:thin:u/hunter2@127.0.0.1",
        "jdbc:x://(host=127.0.0.1,password=hunter2)/db",
        "jdbc:x:db?password=hunter%32"
      })
  void aPasswordInTheUrlReachesNoError(String url) throws Exception {
    var settings = new ConnectString(Map.of("url", url));
    for (Exception failure :
        List.of(
            new SQLException("Bad URL " + url + " near hunter2"),
            new IllegalArgumentException(url))) {
      Driver quoting =
          driver(
              (proxy, method, arguments) -> {
                throw failure;
              });
      BatonException error =
          assertThrows(
              BatonException.class, configured(Map.of("a.Driver", quoting), settings)::logIn);
      assertThat(error)
          .hasMessageContaining("<url>")
          .hasMessageNotContaining("hunter")
          .hasNoCause();
    }
    assertThatThrownBy(() -> configured(Map.of(), settings)).hasMessageNotContaining("hunter");
  }

  @Test
  void aMissingDriverIsNamedAndABadUrlIsABadSetting() {
    Driver other = new org.h2.Driver();
    assertThat(assertThrows(BatonException.class, () -> configured(other, "url=jdbc:hsqldb:mem:a")))
        .hasMessageContaining("hsqldb.jar")
        .returns((long) ErrorNumbers.MODULE_UNAVAILABLE, BatonException::number);
    assertThatThrownBy(() -> configured(other, "url=jdbc:h2:mem:a;driver=no.Such"))
        .hasMessageContaining("no.Such");
    assertThat(assertThrows(BatonException.class, () -> configured(other, "url=x://u:hunter2@h")))
        .hasMessageNotContaining("hunter2")
        .returns((long) ErrorNumbers.BAD_SETTING, BatonException::number);
  }

  @Test
  void aBackslashIsNotWrittenIntoUnknownSql() throws Exception {
    GenericConnection unknown =
        configured(driver((proxy, method, arguments) -> null), "url=jdbc:x:db");

    assertThat(unknown.literal(Bind.ofString("", "it's"))).isEqualTo("'it''s'");
    assertThatThrownBy(() -> unknown.literal(Bind.ofString("", "a\\")))
        .hasMessageContaining("backslash");
  }

  @Test
  void aLoginThatHangsIsGivenUpAndItsConnectionClosed() throws Exception {
    var gate = new CountDownLatch(1);
    Connection late = new org.h2.Driver().connect("jdbc:h2:mem:", new Properties());
    Driver slow =
        driver(
            (proxy, method, arguments) -> {
              gate.await();
              return late;
            });

    assertThatThrownBy(configured(slow, "url=jdbc:x:db;connecttimeout=1")::logIn)
        .hasMessageContaining("no answer within 1 s");
    gate.countDown();
    await().until(late::isClosed);
  }

  @Test
  void aNewDriverOpensAFileOnlyOnceTheOldOneHasLetGo() throws Exception {
    String keys = "url=jdbc:hsqldb:file:@localstatedir@/shop;user=SA;connecttimeout=";
    GenericConnection old = configured(new org.hsqldb.jdbc.JDBCDriver(), keys + 20);
    old.logIn();
    old.execute("create table kept (id integer)");
    Driver newer = new org.hsqldb.jdbc.JDBCDriver();

    assertThatThrownBy(configured(newer, keys + 1)::logIn).hasMessageContaining("previous version");
    old.logOut();
    GenericConnection fresh = configured(newer, keys + 20);
    fresh.logIn();
    fresh.execute("drop table kept");
    fresh.logOut();
  }
}
