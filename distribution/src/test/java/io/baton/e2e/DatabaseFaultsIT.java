package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A database that dies, restarts, or insists on TLS. */
class DatabaseFaultsIT {
  private static Postgres postgres;
  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    postgres = new Postgres();
    String string = postgres.database("faults");
    String verified =
        string
            + ";sslmode=verify-full;sslrootcert="
            + postgres.dataDirectory().resolve("server.crt");
    baton =
        new Baton()
            .instance("patient", "postgresql", string, "connections='2'")
            .instance("impatient", "postgresql", string, "connections='1' waitfordowndatabase='no'")
            .instance("tls", "postgresql", verified + ";host=localhost", "connections='0'")
            .instance("wrong-name", "postgresql", verified, "connections='0'")
            .serve();
    baton.value("patient", "create table t (i int)");
    baton.value("patient", "create sequence attempts");
  }

  @AfterAll
  static void stop() throws IOException {
    baton.close();
    postgres.close();
  }

  @Test
  void writeIsNotSentAgainWhenItsConnectionDies() throws Exception {
    try (RelayConnection connection = baton.connect("patient")) {
      String suicide =
          "insert into t select nextval('attempts') + pg_terminate_backend(pg_backend_pid())::int + length(pg_sleep(5)::text)";
      assertThat(Sql.failure(connection, suicide).isSessionLost()).isTrue();
      assertThat(Sql.value(connection, "select nextval('attempts'), (select count(*) from t)"))
          .isEqualTo("2|0");
    }
  }

  @Test
  void transactionThatLostItsConnectionCanNeitherGoOnNorCommit() throws Exception {
    try (RelayConnection connection = baton.connect("patient")) {
      Sql.run(connection, "begin", "insert into t values (1)");
      postgres.admin(
          "select pg_terminate_backend(%s, 5000)"
              .formatted(Sql.value(connection, "select pg_backend_pid()")));
      Sql.failure(connection, "insert into t values (2)");
      assertThat(Sql.failure(connection, "insert into t values (3)").number()).isEqualTo(910005);
      assertThatThrownBy(connection::commit).hasMessageContaining("Nothing was committed");
      assertThat(Sql.value(connection, "select count(*) from t")).isEqualTo("0");
    }
  }

  @Test
  void poolRefillsAfterARestartAndWaitingClientsGoOn() throws Exception {
    baton.value("impatient", "select 1");
    postgres.close();
    var waiting = new FutureTask<>(() -> baton.value("patient", "select 'back'"));
    try {
      new Thread(waiting).start();
      var refusal =
          catchThrowableOfType(RelayException.class, () -> baton.value("impatient", "select 1"));
      assertThat(refusal.number()).isEqualTo(900014);
      await().atMost(Baton.PATIENCE).until(() -> baton.shell("sessions").contains("queued"));
    } finally {
      postgres.start();
    }
    assertThat(waiting.get()).isEqualTo("back");
    await()
        .until(
            () ->
                postgres
                    .admin("select count(*) >= 3 from pg_stat_activity where datname = 'faults'")
                    .equals("t"));
    await().ignoreExceptions().until(() -> baton.value("impatient", "select 1").equals("1"));
  }

  @Test
  void tlsChecksTheCertificateAndItsName() throws Exception {
    Path key = postgres.dataDirectory().resolve("server.key");
    Programs.output(
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=localhost",
        "-keyout",
        key.toString(),
        "-out",
        key.resolveSibling("server.crt").toString());
    postgres.admin("alter system set ssl = on");
    postgres.admin("select pg_reload_conf()");
    await().until(() -> postgres.admin("show ssl").equals("on"));
    assertThat(baton.value("tls", "select ssl from pg_stat_ssl where pid = pg_backend_pid()"))
        .isEqualTo("t");
    assertThatThrownBy(() -> baton.value("wrong-name", "select 1"))
        .hasMessageContaining("hostname");
  }
}
