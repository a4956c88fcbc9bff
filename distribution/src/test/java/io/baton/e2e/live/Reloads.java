package io.baton.e2e.live;

import static io.baton.e2e.live.LiveChangesIT.server;
import static io.baton.e2e.live.LiveServer.eventually;
import static io.baton.e2e.live.LiveServer.inBackground;
import static io.baton.e2e.live.Route.column;
import static io.baton.e2e.live.Route.insert;
import static io.baton.e2e.live.Route.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Shared;
import io.baton.e2e.rig.Sql;
import io.baton.rudiments.Quietly;
import io.baton.testkit.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reloads of pools, users and modules. */
abstract class Reloads {
  private static final String FILTER =
      "<filters><filter module='string' pattern='4711' error='not that number'/></filters>";
  private static final String LOGGER = "<loggers><logger module='sql' path='%s'/></loggers>";

  @Test
  void noClientFailsAndNoCommitIsLostWhileEverythingIsReloadedAndPaused() throws Exception {
    List<Route> routes = server.routes();
    var kept = new ArrayList<Connection>();
    server.standard.forEach(instance -> instance.attributes.put("maxconnections", 6));
    server.reload();
    for (Route route : routes) {
      kept.add(route.connect());
    }
    Map<String, InstanceTag> committed = new ConcurrentHashMap<>();
    Load.Work work =
        round -> {
          int which = (int) (round % routes.size());
          Route route = routes.get(which);
          if (round % 5 == 0) {
            try (Connection client = route.begin(round)) {
              client.commit();
            }
          } else {
            synchronized (route) {
              insert(kept.get(which), round);
            }
          }
          committed.put(Long.toString(round), route.instance());
        };
    try (var load = new Load(4, 4000, work)) {
      for (int i = 0; i < server.standard.size(); i++) {
        load.awaitProgress(40);
        for (InstanceTag instance : server.standard) {
          instance.attributes.put("maxconnections", 5 + i % 2);
          instance.users.put("user" + i, "password");
          instance.modules =
              i % 2 == 0 ? FILTER + LOGGER.formatted(server.baton.file(instance.id + ".log")) : "";
        }
        assertThat(server.reload()).doesNotContain("unchanged");
        load.awaitProgress(20);
        InstanceTag paused = server.standard.get(i);
        server.shell.succeed("pause " + paused.id);
        List<String> marks = paused.database.marks();
        server.awaitSession(paused, "paused");
        assertThat(paused.database.marks()).isEqualTo(marks);
        server.shell.succeed("resume " + paused.id);
      }
    }
    for (Connection client : kept) {
      client.close();
    }
    for (InstanceTag instance : server.standard) {
      assertThat(instance.database.marks())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(
              committed.keySet().stream().filter(mark -> committed.get(mark) == instance).toList());
      assertThat(server.baton.file(instance.id + ".log")).content().contains("insert into marks");
    }
  }

  @Test
  void aRotatedPasswordAndANewFilterApplyAtOnceAndOpenClientsStay() throws Exception {
    var clients = new ArrayList<Connection>();
    var statements = new ArrayList<PreparedStatement>();
    for (Route route : server.routes()) {
      Connection client = route.connect();
      clients.add(client);
      statements.add(client.prepareStatement("select 4711"));
      assertThat(statements.get(statements.size() - 1).execute()).isTrue();
    }
    for (InstanceTag instance : server.standard) {
      instance.users.put("rotated", "first");
    }
    server.reload();
    for (Route route : server.routes()) {
      route.connect("rotated", "first").close();
      route.instance().modules = FILTER;
    }
    server.standard.forEach(instance -> instance.users.put("rotated", "second"));
    server.reload();
    for (Route route : server.routes()) {
      assertThatThrownBy(() -> route.connect("rotated", "first"))
          .as("%s", route)
          .hasMessageMatching("(?is).*(authentication|denied).*");
      route.connect("rotated", "second").close();
    }
    for (PreparedStatement statement : statements) {
      assertThatThrownBy(statement::execute).hasMessageContaining("not that number");
    }
    server.standard.forEach(instance -> instance.modules = "");
    server.reload();
    for (Connection client : clients) {
      assertThat(column(client, "select 4711")).containsExactly("4711");
      client.close();
    }
  }

  @ParameterizedTest
  @MethodSource("io.baton.e2e.live.LiveChangesIT#routes")
  void oldConnectionsCountAgainstTheNewLimitUntilTheyComeBack(Route route) throws Exception {
    InstanceTag instance = route.instance();
    Connection first = route.begin(1);
    Connection second = route.begin(2);
    instance.attributes.put("maxconnections", 1);
    server.reload();
    Future<?> third =
        inBackground(
            () -> {
              try (Connection client = route.connect()) {
                insert(client, 3);
                return true;
              }
            });
    server.awaitSession(instance, "queued");
    eventually(() -> assertThat(instance.database.backends()).hasSize(2));
    List<String> old = instance.database.backends();
    Future<?> secondGone = commitAndLeave(second);
    eventually(() -> assertThat(instance.database.backends()).hasSize(1).isSubsetOf(old));
    server.awaitSession(instance, "queued");
    commitAndLeave(first).get();
    secondGone.get();
    third.get();
    assertThat(instance.database.marks()).containsExactly("1", "2", "3");
    eventually(
        () -> assertThat(instance.database.backends()).hasSize(1).doesNotContainAnyElementsOf(old));
  }

  /** Closing may send a rollback, which queues for a connection. */
  private static Future<?> commitAndLeave(Connection client) throws Exception {
    client.commit();
    return inBackground(
        () -> {
          client.close();
          return true;
        });
  }

  @Test
  void anUnchangedInstanceKeepsItsVeryConnections() throws Exception {
    List<InstanceTag> unchanged = server.standard.subList(1, 4);
    var before = new ArrayList<List<String>>();
    for (InstanceTag instance : unchanged) {
      eventually(() -> assertThat(instance.database.backends()).hasSize(settled(instance)));
      before.add(instance.database.backends());
    }
    InstanceTag changed = server.standard.get(0);
    changed.attributes.put("connections", 3);
    changed.modules = "<!-- Moves the other instances down. -->\n\n";
    assertThat(server.reload().split("\"unchanged\"", -1)).hasSize(unchanged.size() + 1);
    eventually(() -> assertThat(changed.database.backends()).hasSize(3));
    for (int i = 0; i < unchanged.size(); i++) {
      assertThat(unchanged.get(i).database.backends()).isNotEmpty().isEqualTo(before.get(i));
    }
  }

  /** How many connections the instance has, once none is opening or closing. */
  private static int settled(InstanceTag instance) {
    List<String> pools = server.shell.rows("pools", instance.id);
    assertThat(pools).singleElement().asString().contains("\"busy\":0,\"opening\":0");
    return Integer.parseInt(Shell.field(pools.get(0), "idle"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <filters></filters                                      | lacks its '>'
          <filters><filter module='strnig'/></filters>            | module 'strnig'
          <filters><filter module='regex' pattern='('/></filters> | pattern
          <listener addresses='127.0.0.1' port='TAKEN'/>          | cannot listen
          <listener addresses='127.0.0.1' port='OURS'/>           | OURS
          <listener socket='s' tls='yes' tlscert='none.pem'/>     | none.pem
          """)
  void aValidChangeBeforeAMistakeIsNotApplied(String mistake, String explanation) throws Exception {
    InstanceTag valid = server.standard.get(0);
    eventually(() -> assertThat(valid.database.backends()).hasSize(settled(valid)));
    List<String> backends = valid.database.backends();
    Map<String, Integer> ports = Map.copyOf(valid.ports);
    valid.movePorts();
    int abandonedPort = valid.ports.get("mysql");
    valid.users.put(Baton.USER, "other");
    valid.attributes.put("maxconnections", 9);
    valid.modules = FILTER;
    server.configured.add(1, new InstanceTag("added", valid.database, "session"));
    String ours = server.standard.get(1).ports.get("mysql").toString();
    try (var taken = new ServerSocket(Scratch.port(), 1, InetAddress.getLoopbackAddress())) {
      String tag = mistake.replace("TAKEN", "" + taken.getLocalPort()).replace("OURS", ours);
      if (tag.startsWith("<listener")) {
        server.standard.get(3).extraListener = tag;
      } else {
        server.standard.get(3).modules = tag;
      }
      server.write(server.xml());
      valid.ports.putAll(ports);
      int line = Files.readAllLines(server.baton.file("test.conf")).indexOf(tag) + 1;
      assertThat(server.shell.fail("reload"))
          .contains("Nothing was reloaded", "test.conf:" + line, explanation.replace("OURS", ours));
    }
    ListenerReloads.assertClosed(abandonedPort);
    assertThat(server.shell.succeed("instances")).doesNotContain("added");
    assertThat(server.baton.file("baton home/var/run/sqlrelay"))
        .isDirectoryNotContaining("glob:**added*");
    assertThat(Shell.field(server.shell.rows("pools", valid.id).get(0), "max")).isEqualTo("4");
    assertThat(valid.database.backends()).isEqualTo(backends);
    try (Connection client = valid.routes().get(0).connect()) {
      assertThat(column(client, "select 4711")).containsExactly("4711");
    }
  }

  @ParameterizedTest
  @MethodSource("io.baton.e2e.live.LiveChangesIT#passingRoutes")
  void aClientThatANewModuleCouldNotSeeIsToldToReconnect(Route route) throws Exception {
    try (Connection client = route.begin(1)) {
      route.instance().modules = "<directives><directive module='querytimeout'/></directives>";
      server.reload();
      assertThatThrownBy(() -> insert(client, 2)).hasStackTraceContaining("Connect again");
    }
    try (Connection client = route.connect()) {
      insert(client, 3);
    }
    assertThat(route.instance().database.marks()).containsExactly("3");
  }

  @Test
  void aClientOfTheFormerDatabaseIsToldToReconnect() throws Exception {
    InstanceTag instance = server.standard.get(1);
    Database other = server.standard.get(3).database;
    try (RelayConnection client = Baton.connect(instance.ports.get("sqlrclient"))) {
      assertThat(Sql.value(client, "select version()")).contains("PostgreSQL");
      instance.attributes.put("dbase", other.dbase());
      instance.connectString = other.connectString();
      server.reload();
      assertThat(Sql.failure(client, "select 1")).hasMessageContaining("Connect again");
      assertThat(Sql.value(client, "select @@socket")).isEqualTo(Shared.mysql().socketFile());
    }
  }

  @Test
  void afterAChangeToSessionModeAnEarlierClientKeepsItsConnection() throws Exception {
    InstanceTag instance = server.standard.get(1);
    for (String protocol : List.of("sqlrclient", "postgresql")) {
      var route = new Route(instance, protocol);
      instance.attributes.putAll(Map.of("poolmode", "transaction", "maxconnections", 1));
      server.reload();
      Future<List<String>> seenByNext;
      try (Connection earlier = route.connect()) {
        run(earlier, "set lock_timeout = '7s'");
        instance.attributes.put("poolmode", "session");
        server.reload();
        assertThat(column(earlier, "show lock_timeout")).containsExactly("7s");
        seenByNext =
            inBackground(
                () -> {
                  try (Connection next = route.connect()) {
                    return column(next, "show lock_timeout");
                  }
                });
        server.awaitSession(instance, "queued");
      }
      assertThat(seenByNext.get()).containsExactly("0");
    }
  }

  @Test
  void poolsShowsTheRoleOnceHealthChecksAreOn() throws Exception {
    InstanceTag instance = server.standard.get(0);
    instance.attributes.put("checkinterval", 1);
    server.reload();
    eventually(
        () ->
            assertThat(server.shell.rows("pools", instance.id))
                .anyMatch(row -> Shell.field(row, "role").equals("primary")));
    assertThat(server.baton.shell("pools")).containsPattern("(?s)ROLE +PROBLEM.* primary +-");
  }

  @Test
  void repeatedReloadsLeakNoThreadsOrDescriptors() throws Exception {
    Path process = Path.of("/proc/" + server.baton.process().pid());
    Prerequisites.require(Files.isDirectory(process), "Linux's /proc");
    long threads = count(process.resolve("task"));
    long descriptors = count(process.resolve("fd"));
    int reloads = 20;
    InstanceTag instance = server.standard.get(3);
    for (int i = 0; i < reloads; i++) {
      instance.modules = LOGGER.formatted("leak" + i + ".log");
      instance.attributes.put("checkinterval", 1);
      var passing = new InstanceTag("passing" + i, instance.database, "session");
      server.configured.add(passing);
      server.reload();
      server.configured.remove(passing);
      for (InstanceTag each : List.of(instance, passing)) {
        try (Connection client = new Route(each, "mysql").connect()) {
          assertThat(column(client, "select 1")).containsExactly("1");
        }
      }
    }
    server.restore();
    // Idle pooled threads come and go, but a leak would be at least one for each reload.
    eventually(
        () -> {
          assertThat(count(process.resolve("task"))).isLessThan(threads + reloads / 2);
          assertThat(count(process.resolve("fd"))).isLessThan(descriptors + reloads / 2);
        });
  }

  private static long count(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.count();
    }
  }

  @ParameterizedTest
  @MethodSource("io.baton.e2e.live.LiveChangesIT#routes")
  void aReloadThatAddsOrRemovesRoutersEndsOnlyTheSessionsThatPassThrough(Route route)
      throws Exception {
    InstanceTag instance = route.instance();
    boolean passesThrough = route.protocol().equals(instance.database.dbase());
    String routers =
        "<routers><router module='regex' connectionid='%s-0'><pattern pattern='.*'/></router></routers>"
            .formatted(instance.id);
    int mark = 0;
    for (String modules : List.of(routers, "")) {
      Connection before = route.begin(++mark);
      instance.modules = modules;
      server.reload();
      if (passesThrough) {
        assertThatThrownBy(before::commit).hasMessageContaining("Connect again");
      } else {
        before.commit();
      }
      Quietly.close(before);
      try (Connection after = route.begin(++mark)) {
        after.commit();
      }
    }
    assertThat(instance.database.marks())
        .isEqualTo(passesThrough ? List.of("2", "4") : List.of("1", "2", "3", "4"));
  }
}
