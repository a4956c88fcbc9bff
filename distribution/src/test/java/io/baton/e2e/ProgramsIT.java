package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands in {@code bin/}. */
class ProgramsIT {
  private Baton baton;

  @BeforeEach
  void unpack() throws IOException {
    baton = new Baton();
  }

  @AfterEach
  void stop() {
    baton.close();
  }

  @Test
  void defaultConfigurationServesThePrintedCommand() throws Exception {
    Path conf = baton.plugin("../conf/sqlrelay.conf");
    Files.writeString(conf, Files.readString(conf).replace("9000", "" + Scratch.port()));
    baton.serve();
    await().until(() -> baton.log().contains("Try: "));
    String command = baton.log().replaceAll("(?s).*Try: ([^\n]*).*", "$1");
    assertThat(command).contains("-host 127.0.0.1");
    assertThat(Programs.output("sh", "-c", command)).contains("Rows Returned   : 1");
  }

  @Test
  void checkPassesWithWarningsAndFailsWithErrors() throws Exception {
    baton.instance("a", "vendor", "", "conections='3'");
    Programs.Outcome warned = baton.run(baton.command("check"));
    assertThat(warned.exit()).isZero();
    assertThat(warned.output())
        .contains("test.conf:2", "connections", "module 'vendor'", "2 warnings");

    baton.instance("b", "postgresql", "port=none", "");
    for (String verb : List.of("check", "serve")) {
      Programs.Outcome failed = baton.run(baton.command(verb));
      assertThat(failed.exit()).isEqualTo(1);
      assertThat(failed.output()).contains("test.conf:9", "port must be a number");
    }
  }

  @Test
  void listenerThatCannotBeServedSafelyFailsTheStart() throws Exception {
    Files.writeString(baton.file("precious"), "data");
    baton.sqlite("tls", "tls='yes' tlscert='absent.pem'");
    baton.config("<instance id='s' enabled='yes' dbase='sqlite' socket='precious'/>");
    Programs.Outcome outcome = baton.run(baton.command("serve"));
    assertThat(outcome.exit()).isEqualTo(1);
    assertThat(outcome.output()).contains("tlscert 'absent.pem' does not exist", "not a socket");
    assertThat(baton.file("precious")).hasContent("data");
  }

  @Test
  void clientsLogInWithTheDatabasesCredentialsFromAFileThatMayChange() throws Exception {
    int port = Scratch.port();
    Path password = Files.writeString(baton.file("db.pwd"), Baton.PASSWORD + "\r\n");
    baton.config(
        "<instance id='i' enabled='yes' dbase='sqlite' addresses='127.0.0.1' port='%d'><connections><connection string='db=x.db;user=test;password=[db.pwd]'/></connections></instance>"
            .formatted(port));
    baton.serve();
    try (RelayConnection connection = Baton.connect(port)) {
      assertThat(Sql.value(connection, "select 1")).isEqualTo("1");
      connection.endSession();
      Files.writeString(password, "rotated");
      assertThat(Sql.failure(connection, "select 1").number()).isEqualTo(900012);
    }
  }

  @Test
  void sigtermLetsATransactionFinishAndExitsZero() throws Exception {
    baton.sqlite("i", "").serve();
    try (RelayConnection busy = baton.connect("i");
        RelayConnection idle = baton.connect("i")) {
      idle.ping();
      Sql.run(busy, "begin", "create table finished (i)");
      assertThat(baton.shell("sessions")).contains("transaction");
      baton.process().destroy();
      await()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> new RawClient(baton.port("i")).close())
                      .isInstanceOf(ConnectException.class));
      Sql.run(busy, "insert into finished values (1)", "commit");
      assertThat(baton.process().waitFor()).isZero();
    } catch (RelayException e) {
      assertThat(baton.process().isAlive()).as("only the goodbye may fail: " + e).isFalse();
    }
    assertThat(baton.serve().value("i", "select count(*) from finished")).isEqualTo("1");
  }
}
