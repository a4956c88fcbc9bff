package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Jars;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stock logger, notification and filter come, change and go while clients stay connected. */
class ModuleSwapIT {
  private static final String LOGGER = "baton-logger-sql.jar";
  private static final String NOTIFICATION = "baton-notification-webhook.jar";
  private static final String FILTER = "baton-filter-string.jar";
  private static final String MODULES =
      """
      <loggers><logger module="sql" path="%s"/></loggers>
      <notifications>
        <notification module="webhook" url="http://127.0.0.1:%d/" stormwindow="0.1">
          <events><event event="filter_violation"/></events>
        </notification>
      </notifications>
      <filters><filter module="string" pattern="secret" errornumber="77"/></filters>
      """;

  private final Map<String, byte[]> jars = new HashMap<>();
  private final AtomicInteger posts = new AtomicInteger();
  private volatile boolean filterMayBeAbsent;
  private HttpServer web;
  private Baton baton;

  @BeforeEach
  void start() throws IOException {
    web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    web.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          posts.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    web.start();
    baton = new Baton();
    for (String name : List.of(LOGGER, NOTIFICATION, FILTER)) {
      jars.put(name, Files.readAllBytes(baton.plugin(name)));
    }
    Files.delete(baton.plugin(LOGGER));
    Files.delete(baton.plugin(NOTIFICATION));
    baton
        .sqlite(
            "app",
            "connections='2'",
            MODULES.formatted(baton.file("sql.log"), web.getAddress().getPort()))
        .serve();
  }

  @AfterEach
  void stop() {
    baton.close();
    web.stop(0);
  }

  @Test
  void noClientIsDroppedNothingElseRestartsAndNoForbiddenQueryPasses() throws Exception {
    Set<String> before = serviceIds();
    try (RelayConnection first = baton.connect("app");
        RelayConnection second = baton.connect("app")) {
      List<RelayConnection> clients = List.of(first, second);
      for (RelayConnection client : clients) {
        // This lasts only as long as the session does.
        Sql.run(client, "create temporary table mine as select 1");
      }
      try (var one = new Load(1, Long.MAX_VALUE, round -> query(first));
          var other = new Load(1, Long.MAX_VALUE, round -> query(second))) {
        baton.deploy(LOGGER, jars.get(LOGGER));
        baton.deploy(NOTIFICATION, jars.get(NOTIFICATION));
        awaitEvents();
        for (String name : jars.keySet()) {
          baton.deploy(name, Jars.reversioned(jars.get(name), "9.0.0"));
        }
        awaitEvents();
        filterMayBeAbsent = true;
        for (String name : jars.keySet()) {
          Files.delete(baton.plugin(name));
        }
        await()
            .atMost(Baton.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(before).containsAll(serviceIds()).hasSize(serviceIds().size() + 1));
        baton.deploy(FILTER, jars.get(FILTER));
        one.awaitProgress(50);
        other.awaitProgress(50);
      }
      for (RelayConnection client : clients) {
        assertThat(Sql.value(client, "select * from mine")).isEqualTo("1");
      }
    }
  }

  private void query(RelayConnection client) throws RelayException {
    try {
      assertThat(Sql.value(client, "select * from mine")).isEqualTo("1");
    } catch (RelayException refusal) {
      assertFilterIsAbsent(refusal);
    }
    RelayException refusal = Sql.failure(client, "select 'secret'");
    if (refusal.number() != 77) {
      assertFilterIsAbsent(refusal);
    }
  }

  private void assertFilterIsAbsent(RelayException refusal) {
    assertThat(refusal).hasMessageContaining("filter module 'string'");
    assertThat(filterMayBeAbsent).as(refusal.getMessage()).isTrue();
  }

  private void awaitEvents() throws IOException {
    Path log = baton.file("sql.log");
    await().until(() -> Files.exists(log));
    long logged = Files.size(log);
    int posted = posts.get();
    await().until(() -> Files.size(log) > logged && posts.get() > posted);
  }

  /** A bundle that restarts registers its services under new ids. */
  private Set<String> serviceIds() {
    return baton
        .shell("inspect capability service")
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith("service.id"))
        .collect(Collectors.toSet());
  }
}
