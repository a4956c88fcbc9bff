package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every shipped connector in a real Felix, and drivers that an admin drops in. */
class DriversIT {
  private static final List<String> WITH_OWN_DRIVER =
      List.of("postgresql", "mysql", "firebird", "freetds");
  private static final Map<String, String> JARS_NEEDED =
      Map.of("oracle", "ojdbc", "db2", "db2jcc", "sap", "jconn4", "informix", "ifxjdbc");

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton = new Baton();
    int closed = Scratch.port();
    String login = ";user=u;password=not-to-be-shown";
    for (String dbase :
        Stream.concat(WITH_OWN_DRIVER.stream(), JARS_NEEDED.keySet().stream()).toList()) {
      String where = dbase.equals("firebird") ? "db=127.0.0.1/%d:x" : "host=127.0.0.1;port=%d;db=x";
      baton.instance(dbase, dbase, where.formatted(closed) + login, "connections='0'");
    }
    baton.instance(
        "generic",
        "jdbc",
        "url=jdbc:hsqldb:mem:x;user=SA;driver.shutdown=false",
        "connections='2'");
    baton.serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @Test
  void unreachableDatabaseIsNamedAsTheCause() throws IOException {
    for (String dbase : WITH_OWN_DRIVER) {
      assertThatThrownBy(() -> baton.value(dbase, "select 1"), dbase)
          .hasMessageMatching(
              "(?is)All databases are down.*(refused|unable to complete network request).*");
    }
    assertThat(baton.log()).doesNotContain("not-to-be-shown");
  }

  @Test
  void missingDriverIsAWarningThatNamesTheJar() throws IOException {
    Programs.Outcome check = baton.run(baton.command("check"));
    assertThat(check.exit()).as(check.output()).isZero();
    assertThat(check.output()).contains(JARS_NEEDED.values()).doesNotContain("Unknown connect key");
    assertThat(baton.shell("instances")).contains(JARS_NEEDED.values());
  }

  @Test
  void instanceStartsWhenItsDriverIsDroppedIn() throws Exception {
    var jar =
        Class.forName("org.hsqldb.jdbc.JDBCDriver")
            .getProtectionDomain()
            .getCodeSource()
            .getLocation();
    Files.copy(Path.of(jar.toURI()), baton.plugin("hsqldb.jar"));
    await()
        .atMost(Baton.PATIENCE)
        .ignoreExceptions()
        .until(() -> baton.value("generic", "values (1 + 1)").equals("2"));
  }
}
