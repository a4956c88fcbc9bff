package io.baton.framework;

import static io.baton.framework.TestJar.greeter;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.baton.framework.api.PluginStatus.State;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Bundle;

class BrokenPluginsTest extends RunningFolder {
  static Stream<Arguments> brokenJars() {
    byte[] whole = greeter("two").bytes();
    String damaged = new String(whole, ISO_8859_1).replace("\"two\"", "\"owt\"");
    // Cut off just after an embedded bundle, a jar looks like that bundle to the JDK.
    byte[] outer = TestJar.bundle("outer").entry("driver.jar", whole).bytes();
    int innerEnd =
        new String(outer, ISO_8859_1).indexOf(new String(whole, ISO_8859_1)) + whole.length;
    return Stream.of(
        arguments("not a whole jar", Arrays.copyOf(whole, whole.length - 100)),
        arguments("not a whole jar", new byte[0]),
        arguments("not a whole jar", Arrays.copyOf(outer, innerEnd)),
        arguments("wrong checksum", damaged.getBytes(ISO_8859_1)),
        arguments("not an OSGi bundle", new TestJar().bytes()),
        arguments("fragment", greeter("two").header("Fragment-Host", "greeter").bytes()),
        arguments("cannot be installed", greeter("two").header("Bundle-Version", "x").bytes()),
        arguments("bad activator", greeter("two").misbehaving("throw at start").bytes()),
        arguments("no greeting today", greeter("throw").bytes()),
        arguments("missing or invalid", greeter("two", "<unclosed>").bytes()),
        arguments("needs the package p.q", greeter("two").header("Import-Package", "p.q").bytes()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("brokenJars")
  void theRunningVersionOutlivesABrokenOne(String reason, byte[] broken) throws Exception {
    write("a.jar", greeter("one"));
    start();
    Bundle running = bundle("a.jar");

    Files.write(jar("a.jar"), broken);
    awaitProblem("a.jar", reason);
    awaitScan();
    assertThat(status("a.jar").state()).isEqualTo(State.ACTIVE);
    assertThat(bundle("a.jar")).isSameAs(running);
    assertThat(log)
        .filteredOn(line -> line.startsWith("a.jar") && line.contains(reason))
        .hasSize(1);
    soon()
        .untilAsserted(
            () ->
                assertThat(container.context().getBundles())
                    .filteredOn(bundle -> bundle.getLocation().endsWith("/a.jar"))
                    .containsExactly(running));
    assertThat(greetings()).containsExactly("one");

    write("a.jar", greeter("three"));
    awaitGreetings("three");
    assertThat(status("a.jar").problem()).isEmpty();
  }

  @Test
  void aFailingComponentIsAlsoReportedByScrInOurLog() throws Exception {
    write("a.jar", greeter("throw"));
    start();

    assertThat(status("a.jar").state()).isEqualTo(State.FAILED);
    assertThat(status("a.jar").bundleId()).isEqualTo(-1);
    assertThat(log).anyMatch(line -> line.contains("activate method has thrown an exception"));
  }

  @Test
  void aJarWaitsForItsPackage() throws Exception {
    write("a.jar", greeter("one").header("Import-Package", "library;version=\"[2,3)\""));
    start();
    assertThat(status("a.jar").state()).isEqualTo(State.WAITING);
    assertThat(status("a.jar").problem()).contains("library (version 2.0.0)");

    write("library.jar", TestJar.bundle("library").header("Export-Package", "library;version=2"));
    awaitGreetings("one");
  }

  @Test
  void aJarWaitsForItsService() throws Exception {
    String reference =
        "<reference name='r' interface='java.util.function.Supplier' target='(greeting=one)'/>";
    write("a.jar", greeter("two", reference));
    start();
    assertThat(status("a.jar").state()).isEqualTo(State.WAITING);
    assertThat(status("a.jar").problem()).contains("service java.util.function.Supplier");

    write("b.jar", greeter("one"));
    awaitGreetings("one", "two");
  }

  @Test
  void thingsThatAreNotFilesAreReported() throws Exception {
    Files.createDirectory(jar("folder.jar"));
    Files.createSymbolicLink(jar("dangling.jar"), home.resolve("later"));
    start();
    assertThat(status("folder.jar").problem()).contains("not a regular file");
    assertThat(status("dangling.jar").problem()).contains("not a regular file");

    Files.write(home.resolve("later"), greeter("one").bytes());
    awaitGreetings("one");
  }

  @Test
  void activatorsThatHangDoNotStopTheWatcher() throws Exception {
    start(Duration.ofSeconds(2));
    Semaphore gate = new Semaphore(0);
    container.context().registerService(Semaphore.class, gate, null);
    try {
      write("a.jar", greeter("stuck").misbehaving("hang at start"));
      awaitProblem("a.jar", "did not start within 2 s");
      write("a.jar", greeter("one").misbehaving("hang at stop"));
      awaitGreetings("one");
      write("a.jar", greeter("two"));
      awaitGreetings("two");
      awaitScan();
    } finally {
      gate.release(2);
    }
    soon()
        .untilAsserted(
            () ->
                assertThat(container.context().getBundles())
                    .filteredOn(bundle -> bundle.getLocation().endsWith("/a.jar"))
                    .hasSize(1));
    assertThat(greetings()).containsExactly("two");
  }
}
