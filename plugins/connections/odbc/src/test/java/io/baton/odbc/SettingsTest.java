package io.baton.odbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.testkit.ConnectStrings;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no driver. */
class SettingsTest {
  private static OdbcSettings settings(String keys) throws BatonException {
    return new OdbcSettings(ConnectStrings.parse(keys));
  }

  @Test
  void keysBecomeTheDriversText() throws Exception {
    assertThat(settings("dsn=shop;user=app;password=secret;mars=yes").loginText)
        .isEqualTo("DSN=shop;UID=app;PWD=secret;MARS_Connection=yes;");
    assertThat(
            settings(
                    "driver={My Driver};server=db1;db=a\\;b;driverconnect="
                        + Drivers.base64("X=1\n"))
                .loginText)
        .isEqualTo("DRIVER={My Driver};SERVER=db1;DATABASE={a;b};X=1");
  }

  @Test
  void badKeysAreNamed() {
    Map.of(
            "user=app",
            "needs dsn=NAME",
            "dsn=a;odbcversion=4",
            "odbcversion",
            "dsn=a;ncharencoding=EBCDIC",
            "ncharencoding",
            "dsn=a;driverconnect=Port=1!",
            "Base64",
            "dsn=a;user=b;driverconnect=" + Drivers.base64("X=1; uid=c"),
            "names a login")
        .forEach(
            (keys, message) ->
                assertThatThrownBy(() -> settings(keys)).hasMessageContaining(message));
  }

  @Test
  void traceFileNameIsFilledIn() throws Exception {
    assertThat(settings("dsn=a;tracefile=odbc-%p-%t.log").traceFile().orElseThrow())
        .matches("odbc-" + ProcessHandle.current().pid() + "-\\d+\\.log");
  }

  @Test
  void missingDriverManagerFailsTheLoginAlone(@TempDir Path folder) throws Exception {
    var connection = new OdbcConnection();
    connection.handleConnectString(
        ConnectStrings.parse("dsn=a;drivermanager=" + folder.resolve("absent.so")));
    assertThatThrownBy(connection::logIn)
        .isInstanceOf(BatonException.class)
        .hasMessageContainingAll("absent.so", "Install unixODBC");
    connection.logOut();
  }

  @Test
  void numbersGetAPointAndALeadingZero() {
    assertThat(
            Stream.of("1,5", "-.50", ".5", "1,5e+20", "12", "1,2,3").map(DriverRows::plainNumber))
        .containsExactly("1.5", "-0.50", "0.5", "1.5e+20", "12", "1,2,3");
  }

  @Test
  void backslashIsNotWrittenAsALiteralForAnUnknownDatabase() {
    assertThatThrownBy(() -> Product.named("Acme").literal(Bind.ofString("a", "\\")))
        .hasMessageContaining("backslash");
  }
}
