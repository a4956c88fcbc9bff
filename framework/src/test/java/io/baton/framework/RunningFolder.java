package io.baton.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.baton.framework.api.Launch;
import io.baton.framework.api.PluginStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.slf4j.LoggerFactory;

/** The base of tests that need a real Felix, with SCR, watching a folder. */
abstract class RunningFolder {
  @TempDir Path home;
  Container container;
  final List<String> log = new CopyOnWriteArrayList<>();

  private final Logger rootLogger = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private int markers;

  @BeforeEach
  void install() throws Exception {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            log.add(event.getFormattedMessage());
          }
        };
    appender.start();
    rootLogger.detachAndStopAllAppenders();
    rootLogger.addAppender(appender);

    Class<?> scr = Class.forName("org.apache.felix.scr.info.ScrInfo");
    Path scrJar = Path.of(scr.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.copy(scrJar, Files.createDirectories(home.resolve("lib/bundles")).resolve("scr.jar"));
    Files.createDirectory(home.resolve("plugins"));
  }

  @AfterEach
  void stop() {
    container.close();
  }

  void start() throws Exception {
    start(Duration.ofSeconds(20));
  }

  void start(Duration pluginStartLimit) throws Exception {
    Launch launch = new Launch("", null, home, home);
    container = Container.start(launch, Files.createTempDirectory(home, "cache"), pluginStartLimit);
    container.plugins().watch();
  }

  Path jar(String name) {
    return home.resolve("plugins").resolve(name);
  }

  void write(String name, TestJar content) throws IOException {
    Files.write(jar(name), content.bytes());
  }

  static ConditionFactory soon() {
    return await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(30));
  }

  /** Returns once the watcher has dealt with everything that was written before the call. */
  void awaitScan() throws IOException {
    String name = "marker" + ++markers;
    write(name + ".jar", TestJar.bundle(name));
    soon().until(() -> log.stream().anyMatch(line -> line.startsWith("Deployed " + name + ".")));
  }

  List<PluginStatus> statuses(String name) {
    return container.plugins().plugins().stream().filter(s -> s.fileName().equals(name)).toList();
  }

  PluginStatus status(String name) {
    assertThat(statuses(name)).isNotEmpty();
    return statuses(name).get(0);
  }

  Bundle bundle(String name) {
    return container.context().getBundle(status(name).bundleId());
  }

  void awaitProblem(String name, String text) {
    soon().untilAsserted(() -> assertThat(status(name).problem()).contains(text));
  }

  /** Oldest first. */
  List<Supplier<?>> greeters() throws InvalidSyntaxException {
    List<Supplier<?>> greeters = new ArrayList<>();
    for (ServiceReference<?> reference : greeterReferences()) {
      if (container.context().getService(reference) instanceof Supplier<?> greeter) {
        greeters.add(greeter);
      }
    }
    return greeters;
  }

  private List<? extends ServiceReference<?>> greeterReferences() throws InvalidSyntaxException {
    return container.context().getServiceReferences(Supplier.class, null).stream()
        .sorted((one, other) -> other.compareTo(one))
        .toList();
  }

  List<Object> greetings() throws InvalidSyntaxException {
    return greeters().stream().<Object>map(Supplier::get).toList();
  }

  void awaitGreetings(Object... expected) {
    // These calls hold no bundle, so one may go away under them.
    soon()
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(greetings()).containsExactly(expected));
  }
}
