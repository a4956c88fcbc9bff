package io.baton.framework;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.framework.api.PluginStatus;
import io.baton.framework.api.PluginStatus.State;
import io.baton.framework.fixture.GreetingDriver;
import io.baton.framework.fixture.Late;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.osgi.framework.ServiceReference;

class DriverJarsTest extends RunningFolder {
  private static final String DECLARATION = "META-INF/services/java.sql.Driver";

  private static TestJar driverWithoutItsLibrary(String greeting) {
    String declaration = "\uFEFF# drivers\r\n " + GreetingDriver.class.getName() + " # ours\r\n";
    return new TestJar()
        .header("Implementation-Version", "v4.2.1 (build 7)")
        .entry(DECLARATION, declaration.getBytes(UTF_8))
        .entry("greeting.txt", greeting.getBytes(UTF_8))
        .type(GreetingDriver.class);
  }

  private static TestJar driver(String greeting) {
    return driverWithoutItsLibrary(greeting).type(Late.class);
  }

  private List<ServiceReference<Driver>> services() throws Exception {
    String filter = "(baton.driver=" + GreetingDriver.class.getName() + ")";
    return List.copyOf(container.context().getServiceReferences(Driver.class, filter));
  }

  private Connection connect() throws Exception {
    assertThat(services()).hasSize(1);
    return container.context().getService(services().get(0)).connect("", new Properties());
  }

  private void awaitDriver(String greeting) {
    soon()
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              try (Connection connection = connect()) {
                assertThat(connection.getCatalog()).isEqualTo(greeting);
              }
            });
  }

  @Test
  void aDriverPresentAtStartIsLoadedByItsFirstUse() throws Exception {
    System.clearProperty(GreetingDriver.LOADED);
    write("d.jar", driver("one"));
    start();

    assertThat(status("d.jar").state()).isEqualTo(State.ACTIVE);
    assertThat(status("d.jar").version()).isEqualTo("4.2.1");
    assertThat(System.getProperty(GreetingDriver.LOADED)).isNull();
    awaitDriver("one");
    assertThat(System.getProperty(GreetingDriver.LOADED)).isNotNull();
  }

  @Test
  void aDriversOwnOsgiHeadersAreIgnored() throws Exception {
    write(
        "d.jar",
        driver("one")
            .header("Bundle-SymbolicName", "driver")
            .header("Bundle-Activator", "no.Such")
            .header("Import-Package", "org.osgi.service.jdbc"));
    start();

    awaitDriver("one");
  }

  @Test
  void aPluginWithADriverUnpackedIntoItStaysAPlugin() throws Exception {
    write(
        "a.jar",
        TestJar.greeter("one")
            .header("Import-Package", "io.baton.framework.api")
            .entry(DECLARATION, GreetingDriver.class.getName().getBytes(UTF_8)));
    start();

    assertThat(greetings()).containsExactly("one");
    assertThat(services()).isEmpty();
  }

  @Test
  void aReplacedDriverServesItsOpenConnectionsAndIsThenCollected() throws Exception {
    write("d.jar", driver("one"));
    start();
    WeakReference<ClassLoader> old = replaceUnderAnOpenConnection();

    soon().until(() -> statuses("d.jar").size() == 1);
    soon()
        .until(
            () -> {
              System.gc();
              return old.get() == null;
            });
  }

  private WeakReference<ClassLoader> replaceUnderAnOpenConnection() throws Exception {
    try (Connection open = connect()) {
      write("d.jar", driver("two"));
      awaitDriver("two");
      awaitScan();
      assertThat(statuses("d.jar"))
          .extracting(PluginStatus::state)
          .containsExactly(State.ACTIVE, State.RETIRING);
      assertThat(open.getCatalog()).isEqualTo("one");
      return new WeakReference<>(open.getClass().getClassLoader());
    }
  }

  @Test
  void aRemovedDriverTakesNoNewWork() throws Exception {
    write("d.jar", driver("one"));
    start();
    try (Connection open = connect()) {
      Files.delete(jar("d.jar"));
      soon().until(() -> services().isEmpty());
      assertThat(status("d.jar").state()).isEqualTo(State.RETIRING);
      assertThat(open.getCatalog()).isEqualTo("one");
    }
    soon().until(() -> statuses("d.jar").isEmpty());
  }

  @Test
  void aReplacementThatLacksACompanionWaitsForItWhileTheOldOneServes() throws Exception {
    write("d.jar", driver("one"));
    start();

    write("d.jar", driverWithoutItsLibrary("two"));
    awaitProblem("d.jar", "put the jars that it needs in the folder d.libs");
    Path companion = Files.createDirectory(jar("d.libs")).resolve("late.jar");
    Files.write(companion, new byte[10]);
    awaitProblem("d.jar", "its companion late.jar is not a whole jar");
    awaitDriver("one");

    Files.write(companion, new TestJar().type(Late.class).bytes());
    awaitDriver("two");
  }

  @Test
  void theShellStopsAndUpdatesADriverWithoutHarmToItsConnections() throws Exception {
    write("d.jar", driver("one"));
    start();
    try (Connection open = connect()) {
      bundle("d.jar").stop();
      assertThat(services()).isEmpty();
      bundle("d.jar").start();
      bundle("d.jar").update();

      try (Connection fresh = connect()) {
        assertThat(fresh.getClass().getClassLoader()).isNotSameAs(open.getClass().getClassLoader());
      }
      assertThat(open.getCatalog()).isEqualTo("one");
    }
  }
}
