package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import io.baton.e2e.rig.Sql;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored passwords, database logins, schedules, and the modules that answer or limit a query. */
class LoginsIT {
  private static final String ENCRYPTIONS =
      "<passwordencryptions><passwordencryption module='pbkdf2' id='slow' iterations='1000'/>"
          + "<passwordencryption module='aes128' id='aes' key='00112233445566778899aabbccddeeff'/></passwordencryptions>";

  private static Baton baton;
  private static Postgres postgres;
  private static final int HASHED = Scratch.port();
  private static final int BY_DATABASE = Scratch.port();

  @BeforeAll
  static void start() throws Exception {
    postgres = Postgres.shared();
    String database = postgres.database("logins");
    postgres.admin("create user alice password 'one'; create user bob password 'two'");
    baton = new Baton().sqlite("encryptions", "", ENCRYPTIONS);
    String listener =
        "enabled='yes' dbase='postgresql' connections='1' addresses='127.0.0.1' port=";
    baton
        .config(
            "<instance id='hashed' %s'%d'>%s<users><user user='keyless'/><user user='test' password='%s' passwordencryptionid='slow'/></users><connections><connection passwordencryptionid='aes' string='%s'/></connections></instance>"
                .formatted(
                    listener,
                    HASHED,
                    ENCRYPTIONS,
                    encrypt("slow", Baton.PASSWORD),
                    database.replace(Postgres.PASSWORD, encrypt("aes", Postgres.PASSWORD))))
        .config(
            "<instance id='database' authtier='database' %s'%d'><connections><connection string='%s'/></connections></instance>"
                .formatted(listener, BY_DATABASE, database.replaceAll(";user=.*", "")))
        .sqlite("closed", "", schedule("<allow when='* * * * *'/><deny when='2000-2999 * * * *'/>"))
        .sqlite("open", "", schedule("<allow when='* * * 1-7 0-23:59'/>"));
    String extras =
        "<queries><query module='sqlrcmdcstat'/><query module='sqlrcmdgstat'/></queries><directives><directive module='custom_wf'/></directives>";
    baton
        .instance("postgresql", "postgresql", database, "connections='2'", extras)
        .sqlite("sqlite", "", extras)
        .serve();
  }

  private static String schedule(String rules) {
    return "<schedules><schedule module='cron_userlist' default='deny'><users><user user='*'/></users><rules>"
        + rules
        + "</rules></schedule></schedules>";
  }

  private static Programs.Outcome pwdenc(String id, String password) throws IOException {
    baton.command("check");
    return baton.run(
        List.of(
            baton.bin("sqlr-pwdenc"),
            "-config",
            "test.conf",
            "-id",
            "encryptions",
            "-pwdencid",
            id,
            "-password",
            password));
  }

  private static String encrypt(String id, String password) throws IOException {
    Programs.Outcome outcome = pwdenc(id, password);
    assertThat(outcome.exit()).as(outcome.output()).isZero();
    return outcome.output().strip();
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  private static String whoAmI(int port, String user, String password) {
    try (RelayConnection connection =
        RelayConnection.builder()
            .host("127.0.0.1")
            .port(port)
            .user(user)
            .password(password)
            .responseTimeout(Baton.PATIENCE)
            .build()) {
      return Sql.value(connection, "select session_user");
    } catch (RelayException e) {
      return "error " + e.number();
    }
  }

  @Test
  void passwordsFromPwdencWorkForClientsAndDatabasesAlsoAfterRepeatedFailures() throws IOException {
    for (int attempt = 0; attempt < 4; attempt++) {
      assertThat(whoAmI(HASHED, "test", "wrong")).isEqualTo("error 900012");
    }
    assertThat(whoAmI(HASHED, "test", Baton.PASSWORD)).isEqualTo(Postgres.USER);
    assertThat(pwdenc("absent", "x"))
        .matches(
            outcome -> outcome.exit() == 1 && outcome.output().contains("id absent not found"));
  }

  @Test
  void sessionsRunAsTheirOwnDatabaseUserAndARotatedPasswordStopsWorking() throws SQLException {
    assertThat(
            List.of(
                whoAmI(BY_DATABASE, "alice", "one"),
                whoAmI(BY_DATABASE, "bob", "two"),
                whoAmI(BY_DATABASE, "bob", "one")))
        .containsExactly("alice", "bob", "error 900012");
    postgres.admin("alter user bob password 'three'");
    assertThat(List.of(whoAmI(BY_DATABASE, "bob", "two"), whoAmI(BY_DATABASE, "bob", "three")))
        .containsExactly("error 900012", "bob");
  }

  @Test
  void lastRuleThatCoversThePresentDecides() throws RelayException {
    assertThat(baton.value("open", "select 1")).isEqualTo("1");
    assertThatThrownBy(() -> baton.value("closed", "select 1")).hasMessage("Authentication Error.");
  }

  @Test
  void statisticsAreAnsweredWithoutTheDatabase() throws RelayException {
    try (RelayConnection other = baton.connect("postgresql");
        RelayConnection connection = baton.connect("postgresql")) {
      Sql.run(other, "create temp table t (i int)", "/* c */ INSERT into t values (1)");
      assertThat(Sql.rows(connection.cursor().execute("SQLRCMD cstat")))
          .hasSize(2)
          .anyMatch(row -> row.matches("\\d\\|\\*\\|.*PROCESS_SQLCMD.*"))
          .anyMatch(row -> row.matches(".*GET_COMMAND.*127.0.0.1.*INSERT into t values \\(1\\)"));
      assertThat(Sql.rows(connection.cursor().execute("sqlrcmd gstat")))
          .contains("insert_1|1", "connection|2", "max_listener|-1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgresql", "sqlite"})
  void timeoutDirectiveStopsThatQueryAlone(String instance) throws RelayException {
    try (RelayConnection connection = baton.connect(instance)) {
      String endless =
          "with recursive n(i) as (select 1 union all select i from n) select count(*) from n";
      assertThat(Sql.failure(connection, "-- first\n-- querytimeout:1\n" + endless))
          .hasMessageMatching(".*(cancel|interrupt).*");
      assertThat(Sql.value(connection, "select 1")).isEqualTo("1");
    }
  }

  @Test
  void userWithoutAPasswordCannotLogInWithTheEmptyOne() throws Exception {
    try (RelayConnection client =
        RelayConnection.builder()
            .host("127.0.0.1")
            .port(HASHED)
            .user("keyless")
            .password("")
            .build()) {
      assertThat(Sql.failure(client, "select 1")).hasMessageContaining("Authentication");
    }
  }
}
