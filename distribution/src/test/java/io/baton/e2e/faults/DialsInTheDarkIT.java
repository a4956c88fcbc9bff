package io.baton.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.faults.Caller.Protocol;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The primary vanishes just as a connection that has been lent opens a new socket, for a login or a
 * cancel. The connecttimeout is longer than any client's patience.
 */
class DialsInTheDarkIT {
  private static final String LOGIN =
      "host=127.0.0.1;db=postgres;connecttimeout=600;port=%d;user=%s;password=late";
  private static final String CHECKED =
      "connections='2' maxconnections='2' checkinterval='1' validatetimeout='1' ";
  private static final String IDLE = "state like 'idle%'";
  private static final String ASLEEP = "wait_event = 'PgSleep'";
  private static final String WHO = "select current_user";

  private static Baton baton;
  private static Postgres postgres;
  private static Cable toOptions;
  private static Cable toRouted;
  private static Cable toCancel;

  @BeforeAll
  static void start() throws Exception {
    postgres = Postgres.shared();
    toOptions = new Cable(postgres.port());
    toRouted = new Cable(postgres.port());
    toCancel = new Cable(postgres.port());
    for (String user : List.of("late_options", "late_routed", "late_cancel", "late_spare")) {
      postgres.admin("create user " + user + " password 'late'");
    }
    String spare = LOGIN.formatted(postgres.port(), "late_spare");
    baton = new Baton();
    baton
        .routed(
            "options",
            "postgresql",
            CHECKED + "role='primary'",
            Map.of("first", LOGIN.formatted(toOptions.port(), "late_options"), "second", spare),
            Protocol.POSTGRESQL.listeners())
        .routed(
            "routed",
            "postgresql",
            CHECKED,
            Map.of("first", LOGIN.formatted(toRouted.port(), "late_routed"), "second", spare),
            Protocol.POSTGRESQL.listeners(),
            "<routers><router module='readwrite'/></routers>")
        .routed(
            "cancel",
            "postgresql",
            CHECKED + "role='primary' poolmode='transaction'",
            Map.of("first", LOGIN.formatted(toCancel.port(), "late_cancel"), "second", spare),
            Protocol.POSTGRESQL.listeners())
        .serve();
  }

  @AfterAll
  static void stop() {
    baton.close();
    toOptions.close();
    toRouted.close();
    toCancel.close();
  }

  private static void awaitBackends(String user, String condition, int count) {
    String sql =
        "select count(*) from pg_stat_activity where usename = '%s' and %s"
            .formatted(user, condition);
    await()
        .atMost(Baton.PATIENCE)
        .untilAsserted(() -> assertThat(postgres.admin(sql)).isEqualTo("" + count));
  }

  /** In session mode, a connection logs in again with its client's start-up parameters. */
  @Test
  void aClientWhoseLoginIsBrokenOffIsServedByTheNextPrimary() throws Exception {
    awaitBackends("late_options", IDLE, 2);
    toOptions.blackHoleAtNextConnection();
    assertThat(Protocol.POSTGRESQL.value(baton.port("options"), WHO)).isEqualTo("late_spare");

    // The login now succeeds, for nobody. Only the health check's connection is to stay.
    toOptions.mend();
    String isBack = "Instance 'options' does not use 'first': another node takes the writes";
    await().atMost(Baton.PATIENCE).until(() -> baton.logLines(isBack) > 0);
    awaitBackends("late_options", IDLE, 1);
  }

  /** A routed connection logs in to a database when it first needs it. */
  @Test
  void aRoutedClientLearnsThatItsDatabaseIsDown() throws Exception {
    int port = baton.port("routed");
    try (Caller holder = Protocol.POSTGRESQL.connect(port)) {
      assertThat(holder.value("begin; " + WHO)).isNull();
      awaitBackends("late_routed", IDLE, 2);
      toRouted.blackHoleAtNextConnection();
      assertThatThrownBy(() -> Protocol.POSTGRESQL.value(port, WHO))
          .hasMessageContaining("'first' is down");
    }
    Protocol.POSTGRESQL.awaitValue(port, WHO, "late_spare");
  }

  /** The statement of a client that has gone is cancelled before its place is free. */
  @Test
  void cancelsDoNotKeepThePoolFromTheNextPrimary() throws Exception {
    int port = baton.port("cancel");
    var impatient = List.of(busyClient(port), busyClient(port));
    awaitBackends("late_cancel", ASLEEP, 2);
    toCancel.blackHoleAtNextConnection();
    for (Connection client : impatient) {
      client.abort(Runnable::run);
    }
    assertThat(Protocol.POSTGRESQL.value(port, WHO)).isEqualTo("late_spare");

    toCancel.mend();
    awaitBackends("late_cancel", ASLEEP, 0);
  }

  private static Connection busyClient(int port) throws Exception {
    var client = (Caller.Jdbc) Protocol.POSTGRESQL.connect(port);
    new Thread(new FutureTask<>(() -> client.value("select pg_sleep(60)"))).start();
    return client.connection();
  }
}
