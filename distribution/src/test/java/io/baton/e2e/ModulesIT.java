package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.core.connection.Connector;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.filter.FilterFactory;
import io.baton.e2e.plugins.EchoConnector;
import io.baton.e2e.plugins.FileLogger;
import io.baton.e2e.plugins.WordFilter;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Jars;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Plugins that are missing, arrive, throw or stall. */
class ModulesIT {
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton =
        new Baton()
            .instance("echo", "echo", "", "")
            .sqlite("filtered", "", "<filters><filter module='word' pattern='secret'/></filters>")
            .sqlite("logged", "", "<loggers><logger module='file' file='queries.log'/></loggers>")
            .sqlite("scheduled", "", "<schedules><schedule module='absent'/></schedules>")
            .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  private static byte[] filter(int version) throws IOException {
    return Jars.plugin(WordFilter.class, FilterFactory.class, "word", version);
  }

  @Test
  void instanceWaitsForItsConnectorAndStartsWhenItArrives() throws Exception {
    assertThat(baton.log())
        .contains("Instance 'echo' (echo) is waiting", "waiting for the connection module 'echo'");
    assertThatThrownBy(() -> baton.value("echo", "hello")).hasMessageContaining("module 'echo'");
    baton.deploy("echo.jar", Jars.plugin(EchoConnector.class, Connector.class, "echo", 1));
    try (RelayConnection connection = baton.connect("echo");
        RelayCursor cursor = connection.cursor()) {
      cursor.prepare("say ?, 1-?").bind("1", "it's").bind("2", -1);
      assertThat(Sql.rows(cursor.execute())).containsExactly("say 'it''s', 1-(-1)");
    }
  }

  @Test
  void noQueryEscapesAFilterThatIsMissingReplacedThrowingOrRemoved() throws Exception {
    assertThatThrownBy(() -> baton.value("filtered", "select 1"))
        .hasMessageContaining("filter module 'word'");
    baton.deploy("word.jar", filter(1));
    try (RelayConnection connection = baton.connect("filtered");
        RelayCursor prepared = connection.cursor().prepare("select 1")) {
      await().ignoreExceptions().until(() -> prepared.execute().next());
      try (var load =
          new Load(
              3,
              Long.MAX_VALUE,
              round -> {
                try (RelayConnection client = baton.connect("filtered")) {
                  assertThat(Sql.value(client, "select 1")).isEqualTo("1");
                  assertThat(Sql.failure(client, "select 'secret'").number()).isEqualTo(77);
                }
              })) {
        for (int version = 2; version < 5; version++) {
          baton.deploy("word.jar", filter(version));
          load.awaitProgress(20);
        }
      }
      assertThat(Sql.failure(connection, "select 'explode'"))
          .hasMessageContaining("filter module 'word' failed");
      assertThat(prepared.execute().next()).isTrue();
      Files.delete(baton.plugin("word.jar"));
      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(prepared::execute)
                      .hasMessageContaining("filter module 'word'"));
    }
  }

  @Test
  void queriesGoOnWhileALoggerIsMissingThrowsOrStalls() throws Exception {
    try (RelayConnection connection = baton.connect("logged")) {
      Sql.run(connection, "select 'unlogged'");
      baton.deploy("file.jar", Jars.plugin(FileLogger.class, EventLoggerFactory.class, "file", 1));
      awaitLogged(connection, "select 'first'");
      Sql.run(connection, "select 'explode'", "select 'stall'");
      for (int i = 0; i < 9000; i++) {
        Sql.run(connection, "select 1");
      }
      assertThat(baton.shell("plugins"))
          .containsPattern("logger +file +\\d+ +1 +\\d{3,} .*exploded");
      baton.deploy("file.jar", Jars.plugin(FileLogger.class, EventLoggerFactory.class, "file", 2));
      awaitLogged(connection, "select 'second'");
    }
  }

  private static void awaitLogged(RelayConnection connection, String sql) {
    await()
        .ignoreExceptions()
        .until(
            () ->
                Sql.value(connection, sql) != null
                    && Files.readString(baton.file("queries.log")).contains(sql));
  }

  @Test
  void missingScheduleRefusesLogins() {
    assertThatThrownBy(() -> baton.value("scheduled", "select 1"))
        .hasMessageContaining("schedule module 'absent'");
  }
}
