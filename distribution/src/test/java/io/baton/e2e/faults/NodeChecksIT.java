package io.baton.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.faults.Caller.Protocol;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Health checks and deadlines for what is not an ordinary PostgreSQL or MySQL pool. */
class NodeChecksIT {
  private static final String LOGIN = "host=127.0.0.1;db=postgres;sslmode=disable;port=%d;user=%s";

  private static Baton baton;
  private static Postgres postgres;
  private static Cable cable;

  @BeforeAll
  static void start() throws Exception {
    postgres = Postgres.shared();
    cable = new Cable(postgres.port());
    postgres.admin("create table leader as select 'east' site");
    postgres.admin("create user crowded password 'crowded' connection limit 2");
    postgres.admin(
        "create user east password 'site'; create user west password 'site'; grant select on leader to public");
    String site =
        LOGIN.formatted(postgres.port(), "%s;password=site")
            + ";rolequery=select site = current_user from leader";
    baton = new Baton();
    Path driver =
        Path.of(
            org.postgresql.Driver.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    Files.copy(driver, baton.plugin("postgresql-driver.jar"));
    baton
        .routed(
            "sites",
            "postgresql",
            "connections='2' role='primary' checkinterval='1'",
            Map.of("east", site.formatted("east"), "west", site.formatted("west")))
        .instance(
            "crowded",
            "postgresql",
            LOGIN.formatted(postgres.port(), "crowded;password=crowded"),
            "connections='1' maxconnections='1' checkinterval='1' waitfordowndatabase='no'")
        .instance(
            "generic",
            "jdbc",
            "url=jdbc:postgresql://127.0.0.1:%d/postgres?sslmode=disable;user=postgres"
                .formatted(cable.port()),
            "connections='1' querytimeout='1' validatetimeout='1'")
        .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
    cable.close();
  }

  @Test
  void clientsFollowTheNodeWhoseRolequerySelectsTrue() throws Exception {
    for (String site : List.of("east", "west", "east")) {
      postgres.admin("update leader set site = '" + site + "'");
      await()
          .atMost(Baton.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(
              () -> {
                for (int i = 0; i < 4; i++) {
                  assertThat(baton.value("sites", "select current_user")).isEqualTo(site);
                }
              });
    }
  }

  @Test
  void aDatabaseWithNoRoomForTheCheckIsStillServed() throws Exception {
    String checks = "from pg_stat_activity where usename = 'crowded'";
    await()
        .atMost(Baton.PATIENCE)
        .until(() -> postgres.admin("select count(*) " + checks).equals("2"));
    try (Caller caller = Protocol.SQLRCLIENT.connect(baton.port("crowded"))) {
      String own = caller.value("select pg_backend_pid()");
      postgres.admin("alter user crowded connection limit 1");
      postgres.admin("select pg_terminate_backend(pid) " + checks + " and pid <> " + own);

      // Two failed checks would have the node taken for down, and this statement broken off.
      assertThat(caller.value("select pg_backend_pid() from pg_sleep(3.5)")).isEqualTo(own);
    }
    assertThat(baton.value("crowded", "select count(*) " + checks)).isEqualTo("1");
  }

  @Test
  void aJdbcDriverThatWaitsInTheDarkIsBrokenOff() throws Exception {
    int port = baton.port("generic");
    Protocol.SQLRCLIENT.awaitValue(port, "select 1", "1");
    try (Caller caller = Protocol.SQLRCLIENT.connect(port)) {
      caller.value("select 1");
      cable.blackHole();
      assertThatThrownBy(() -> caller.value("select 2")).hasMessageContaining("I/O error");
    }
    cable.mend();
    Protocol.SQLRCLIENT.awaitValue(port, "select 3", "3");
  }
}
