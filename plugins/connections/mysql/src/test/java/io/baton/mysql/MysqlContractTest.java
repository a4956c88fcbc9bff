package io.baton.mysql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Connector;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.connection.OutputBind;
import io.baton.core.connection.StatementKind;
import io.baton.testkit.ConnectorContract;
import io.baton.testkit.Feature;
import io.baton.testkit.Fixture;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.TestCursor;
import io.baton.testkit.TestSession;
import io.baton.testservers.MariadbServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MysqlContractTest extends ConnectorContract {
  @TempDir static Path folder;
  private static MariadbServer server;
  private static Certificates files;

  @Override
  protected Connector connector() {
    return new MysqlConnector();
  }

  @Override
  protected String connectString() throws Exception {
    if (server == null) {
      files = new Certificates(folder);
      server =
          new MariadbServer(
              folder,
              files.in("--ssl-ca=@ca.pem"),
              files.in("--ssl-cert=@server.pem"),
              files.in("--ssl-key=@server.key"));
    }
    return server.connectString();
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @Override
  protected SqlDialect dialect() {
    return new MysqlDialect();
  }

  @Override
  protected Set<Feature> lacks() {
    return Set.of(
        Feature.TIME_ZONES, Feature.CURSOR_BINDS, Feature.SCHEMA_SELECTION, Feature.SCHEMA_LIST);
  }

  @Override
  protected Map<String, String> knownDefects() {
    return Map.of(
        "textColumnHasItsLength", "a varchar's length is one more than its bytes, as in SQL Relay");
  }

  private void needsOwnServer() {
    Assumptions.assumeFalse(usesGivenServer(), "This test depends on how the server is set up.");
  }

  private void table(String columns) throws BatonException {
    create(
        Fixture.of("baton_t")
            .createdBy("create table baton_t (" + columns + ")")
            .droppedBy("drop table baton_t"));
  }

  private static Bind bytes(Bind.Type type, String hex) {
    return Bind.ofBytes("", type, HexFormat.of().parseHex(hex));
  }

  @Test
  void columnsHaveSqlRelaysNamesAndSizes() throws Exception {
    table(
        "a tinyint, b mediumint unsigned, c bigint, d double, e decimal(7,2), f datetime, g char(5),"
            + " h varchar(5), i tinytext, j text collate utf8mb4_bin, k mediumblob, l longblob, m bit(3)");
    assertThat(logIn("charset=latin1").open("select * from baton_t").columns())
        .map(column -> column.type() + " " + column.length() + " " + column.precision())
        .containsExactly(
            "TINYINT 1 3",
            "MEDIUMINT 3 8",
            "BIGINT 8 19",
            "REAL 8 22",
            "DECIMAL 11 7",
            "DATETIME 8 19",
            "STRING 5 5",
            "VARSTRING 6 5",
            "TINYTEXT 255 255",
            "TEXT 65535 65535",
            "MEDIUMBLOB 16777215 16777215",
            "LONGBLOB 2147483647 2147483647",
            "UNKNOWN 3 3");
  }

  @Test
  void valuesThatJavaHasNoTypeForArriveAsWritten() throws Exception {
    table("a date, b time, c bigint unsigned, d int(5) zerofill");
    TestSession session = logIn();
    session.execute("set sql_mode = ''");
    session.execute(
        "insert into baton_t values ('0000-00-00', '-838:59:59', 18446744073709551615, 7)");
    assertThat(session.rows("select * from baton_t"))
        .containsExactly(List.of("0000-00-00", "-838:59:59", "18446744073709551615", "00007"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0xFFFFFF - 4, 0xFFFFFF + 100})
  void rowOfSeveralFramesGoesBothWays(int size) throws Exception {
    needsOwnServer();
    String value = "x".repeat(size);
    List<List<String>> rows =
        logIn().rows("select ? v from (select 1 union all select 2) t", Bind.ofString("", value));
    assertThat(rows.equals(List.of(List.of(value), List.of(value)))).isTrue();
  }

  @Test
  void oversizedStatementIsRefusedAndTheConnectionStays() throws Exception {
    needsOwnServer();
    TestSession session = logIn();
    assertThatThrownBy(
            () -> session.value("select ?", Bind.ofBytes("", Bind.Type.BLOB, new byte[40 << 20])))
        .hasMessageContaining("max_allowed_packet");
    assertThat(session.value("select 1")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource({
    "latin1,e95c27,C3A95C27",
    "gbk,bf5c27,E7B89727",
    "sjis,955c27,E8A1A827",
    "utf8mb4,c3a95c27,C3A95C27"
  })
  void textPassesInTheCharsetThatTheClientSets(String charset, String sent, String stored)
      throws Exception {
    table("v varchar(20) character set utf8mb4");
    TestSession session = logIn();
    session.value("select ?", bytes(Bind.Type.BLOB, "ff5c"));
    session.execute("set names " + charset);
    Bind value = bytes(Bind.Type.STRING, sent);
    session.execute("insert into baton_t values (?)", value);
    session.connection().list(MetadataQuery.of(MetadataQuery.Kind.TABLES));
    assertThat(session.rows("select v, hex(v) from baton_t"))
        .containsExactly(List.of(value.text(), stored));
    session.reset();
    assertThat(session.value("select @@character_set_client")).isEqualTo("utf8mb4");
  }

  @Test
  void valuesStayWholeWithoutBackslashEscapes() throws Exception {
    TestSession session = logIn();
    session.execute("set sql_mode = 'NO_BACKSLASH_ESCAPES'");
    assertThat(session.rows("select '\\', ?", Bind.ofString("", "\\'\\")))
        .containsExactly(List.of("\\", "\\'\\"));
  }

  @Test
  void bindsAndMarkersMustMatch() throws Exception {
    TestCursor cursor = logIn().cursor();
    List<Bind> one = List.of(Bind.ofInteger("1", 1));
    assertThatThrownBy(() -> cursor.runAsWritten("select ?, ?", one, List.of()))
        .hasMessageContaining("Marker 2");
    assertThatThrownBy(() -> cursor.runAsWritten("select '?'", one, List.of()))
        .hasMessageContaining("no marker");
  }

  @Test
  void procedureGivesResultSetsOutputsAndUserVariablesTogether() throws Exception {
    create(
        MysqlDialect.routine(
            "baton_all()",
            "a int, out b int, out c int",
            "select a; select 2 from dual where false; set b = a + 1, c = 9"));
    TestSession session = logIn();
    OutputBind output = OutputBind.of("b", OutputBind.Type.INTEGER, 0);
    TestCursor call =
        session
            .cursor()
            .runAsWritten(
                "call baton_all(?, ?, @c)", List.of(Bind.ofInteger("a", 4)), List.of(output));
    assertThat(call.spi().outputValue(output).orElseThrow().text()).isEqualTo("5");
    assertThat(session.value("select @c")).isEqualTo("9");
    assertThat(call.rest()).containsExactly(List.of("4"));
    assertThat(call.nextResultSet()).isTrue();
    assertThat(call.rest()).isEmpty();
    assertThat(call.nextResultSet()).isFalse();
  }

  @Test
  void procedureThatFailsAfterItsRowsFailsTheCall() throws Exception {
    create(
        MysqlDialect.routine(
            "baton_late()", "", "select 1; signal sqlstate '45000' set message_text = 'late'"));
    assertThatThrownBy(() -> logIn().execute("call baton_late()")).hasMessage("late");
  }

  @Test
  void resetClearsVariablesLocksAndTheInsertIdOnTheSameConnection() throws Exception {
    table("id int auto_increment primary key");
    TestSession session = logIn();
    String id = session.value("select connection_id()");
    session.execute("insert into baton_t values (null)");
    session.rows("select @left := 1, get_lock('baton_lock', 0)");
    session.execute("lock tables baton_t write");
    session.reset();
    assertThat(logIn().value("select count(*) from baton_t")).isEqualTo("1");
    assertThat(
            session.rows(
                "select @left, is_free_lock('baton_lock'), last_insert_id(), connection_id()"))
        .containsExactly(Arrays.asList(null, "1", "0", id));
  }

  @Test
  void resetClearsTheRole() throws Exception {
    needsOwnServer();
    create(
        Fixture.of("baton_role")
            .createdBy("create role baton_role")
            .droppedBy("drop role baton_role"));
    TestSession session = logIn();
    session.execute("set role baton_role");
    session.reset();
    assertThat(session.value("select current_role()")).isNull();
  }

  @Test
  void resetLeavesNoDatabaseSelectedIfNoneIsConfigured() throws Exception {
    TestSession session = logIn("db=");
    session.execute("use information_schema");
    session.reset();
    assertThat(session.connection().currentCatalog()).isEmpty();
  }

  @Test
  void tableLocksLastThroughTransactions() throws Exception {
    table("id int");
    TestSession session = logIn();
    session.connection().autoCommitOff();
    session.execute("lock tables baton_t read");
    session.connection().commit();
    session.connection().autoCommitOn();
    session.connection().autoCommitOff();
    assertThatThrownBy(() -> session.execute("insert into baton_t values (1)"))
        .hasMessageContaining("READ lock");
  }

  @ParameterizedTest
  @CsvSource({
    "set autocommit=0,AUTOCOMMIT_OFF",
    "SET @@session.autocommit = ON;,AUTOCOMMIT_ON",
    "set global autocommit=0,OTHER",
    "set @autocommit=0,OTHER"
  })
  void autocommitStatementsAreRecognised(String sql, StatementKind kind) {
    assertThat(new MysqlConnection(new HashMap<>()).classify(sql)).isEqualTo(kind);
  }

  @Test
  void foundrowsAndIgnorespaceApplyOnlyWhenSet() throws Exception {
    table("id int");
    TestSession plain = logIn();
    TestSession other = logIn("foundrows=yes;ignorespace=yes");
    plain.execute("insert into baton_t values (1)");
    assertThat(plain.execute("update baton_t set id = 1")).isZero();
    assertThat(plain.value("select @@sql_mode")).doesNotContain("IGNORE_SPACE");
    assertThat(other.execute("update baton_t set id = 1")).isEqualTo(1);
    other.reset();
    assertThat(other.value("select count (*) from baton_t")).isEqualTo("1");
  }

  @Test
  void querytimeoutStopsAStatement() throws Exception {
    TestSession session = logIn("querytimeout=1");
    assertThatThrownBy(() -> session.value("select 1 from (select 1) t where sleep(20)"))
        .hasMessageContaining("exceeded");
    assertThat(session.value("select 1")).isEqualTo("1");
  }

  @Test
  void unwantedHugeResultIsCancelledAndTheSessionStays() throws Exception {
    needsOwnServer();
    TestSession session = logIn();
    session.execute("set @kept = 1");
    try (TestCursor cursor = session.open("select seq from seq_1_to_9000000000")) {
      assertThat(cursor.fetch(1)).containsExactly(List.of("1"));
    }
    assertThat(session.value("select @kept")).isEqualTo("1");
  }

  @Test
  void errorAmongTheRowsComesAfterThoseBeforeIt() throws Exception {
    needsOwnServer();
    TestSession session = logIn();
    TestCursor cursor =
        session.open(
            "select (select 1 from seq_1_to_2 b where b.seq = 1 or a.seq > 50000) from seq_1_to_60000 a");
    assertThat(session.value("select 2")).isEqualTo("2");
    assertThat(cursor.fetch(50000)).hasSize(50000);
    assertThatThrownBy(cursor::rest).hasMessageContaining("more than 1 row");
  }

  @Test
  void localFilesAreNotSent() throws Exception {
    table("v text");
    Path file = Files.writeString(folder.resolve("rows.txt"), "a row\n");
    TestSession session = logIn();
    assertThatThrownBy(
            () -> session.execute("load data local infile '" + file + "' into table baton_t"))
        .isInstanceOf(BatonException.class);
    assertThat(session.rows("select * from baton_t")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"disable", "require"})
  void socketOverridesHostAndPort(String sslMode) throws Exception {
    needsOwnServer();
    TestSession session = logIn("sslmode=" + sslMode + ";socket=" + server.socketFile());
    session.connection().ping();
    assertThat(session.value("select user()")).isEqualTo("tester@localhost");
    assertThat(session.value("select ?", Bind.ofString("", "x".repeat(2 << 20)))).hasSize(2 << 20);
  }

  @ParameterizedTest
  @CsvSource({
    "sslmode=disable,''",
    "sslmode=prefer,TLS.*",
    "sslmode=verify-identity;sslca=@ca.pem;sslcrl=@empty.crl,TLS.*",
    "sslcapath=@,TLS.*",
    "sslmode=require;tlsversion=TLSv1.2;sslcipher=ECDHE-RSA-AES128-GCM-SHA256,ECDHE-RSA-AES128-GCM-SHA256"
  })
  void tlsFollowsItsKeys(String keys, String cipher) throws Exception {
    needsOwnServer();
    assertThat(logIn(files.in(keys)).rows("show status like 'Ssl_cipher'").get(0).get(1))
        .matches(cipher);
  }

  @ParameterizedTest
  @CsvSource({
    "sslmode=verify-ca;sslca=@stranger.pem,certification path",
    "sslmode=verify-ca,certification path",
    "sslca=@ca.pem;sslcrl=@revoked.crl,revoked",
    "sslmode=verify-identity;sslca=@ca.pem;host=localhost,hostname",
    "sslca=@absent.pem,absent.pem",
    "sslcert=@client.pem,no unencrypted private key",
    "sslmode=require;sslcipher=ROT13,sslcipher",
    "sslmode=sure,verify-identity"
  })
  void tlsFailuresNameTheirCause(String keys, String cause) {
    needsOwnServer();
    assertThatThrownBy(() -> logIn(files.in(keys)))
        .isInstanceOf(BatonException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client.key", "client-rsa.key"})
  void clientCertificateLogsIn(String key) throws Exception {
    needsOwnServer();
    create(
        Fixture.of("baton_x509")
            .createdBy("create user baton_x509 require x509")
            .droppedBy("drop user baton_x509"));
    String login = "user=baton_x509;password=;db=;sslmode=require";
    assertThatThrownBy(() -> logIn(login)).hasMessageContaining("Access denied");
    assertThat(
            logIn(files.in(login + ";sslcert=@client.pem;sslkey=@" + key))
                .connection()
                .currentUser())
        .isEqualTo("baton_x509");
  }

  @Test
  void cancelEndsTheRunningStatement() throws Exception {
    TestSession session = logIn();
    var failure =
        new FutureTask<>(
            () ->
                catchThrowable(() -> session.value("select 1 from (select 1) t where sleep(20)")));
    new Thread(failure).start();
    // A cancel that comes before the statement does nothing, so it is repeated.
    for (int attempt = 0; attempt < 50 && !failure.isDone(); attempt++) {
      session.connection().cancel();
      Thread.sleep(200);
    }
    assertThat(failure.get()).hasMessageContaining("interrupted");
    assertThat(session.value("select 1")).isEqualTo("1");
  }
}
