package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.connection.Connector;
import io.baton.testkit.ConnectorContract;
import io.baton.testkit.Fixture;
import io.baton.testkit.Procedure;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.TestSession;
import io.baton.testkit.ValueType;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;

class PostgresqlContractTest extends ConnectorContract {
  private static EmbeddedPostgres server;

  @Override
  protected Connector connector() {
    return new PostgresqlConnector();
  }

  @Override
  protected String connectString() throws Exception {
    if (server == null) {
      server = start();
    }
    return "host=127.0.0.1;db=postgres;user=tester;password=Tester-9;tablemangling=yes;enablecolumnisnullable=yes;port="
        + server.getPort();
  }

  private static EmbeddedPostgres start() throws Exception {
    Path data = Files.createTempDirectory("baton-postgresql");
    EmbeddedPostgres started =
        EmbeddedPostgres.builder()
            .setDataDirectory(data)
            .setLocaleConfig("locale", "C")
            .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
            .setErrorRedirector(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (Connection admin = started.getPostgresDatabase().getConnection();
        Statement statement = admin.createStatement()) {
      statement.execute("create user tester superuser password 'Tester-9'");
      Files.writeString(data.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      statement.execute("select pg_reload_conf()");
    }
    return started;
  }

  @AfterAll
  static void stop() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  @Override
  protected Map<String, String> knownDefects() {
    return Map.of(
        "procedureReturnsSeveralResultSets",
        "the first result set is the row of cursor names, and the others need a transaction");
  }

  @Override
  protected SqlDialect dialect() {
    return new Dialect();
  }

  private static final class Dialect extends SqlDialect {
    private static final String RISING = "select id from baton_items order by id";

    @Override
    public String typeName(ValueType type) {
      return switch (type) {
        case BINARY, BLOB -> "bytea";
        case CLOB -> "text";
        default -> super.typeName(type);
      };
    }

    @Override
    public String literal(ValueType type, String text) {
      return type == ValueType.ZONED_TIMESTAMP
          ? "timestamptz '" + text + "'"
          : super.literal(type, text);
    }

    @Override
    public String readSetting() {
      return "show timezone";
    }

    @Override
    public Fixture temporaryTable() {
      return Fixture.of("baton_temp").createdBy("create temp table baton_temp (id integer)");
    }

    @Override
    public void kill(TestSession victim, TestSession admin) throws BatonException {
      admin.execute(
          "select pg_terminate_backend(" + victim.value("select pg_backend_pid()") + ", 5000)");
    }

    @Override
    public Fixture procedure(Procedure procedure) {
      return switch (procedure) {
        case NOTHING ->
            routine(
                "call baton_store(<a>)",
                "procedure baton_store(a integer)",
                "begin insert into baton_items (id) values (a); end");
        case ONE_VALUE ->
            routine(
                "select baton_sum(<a>, <b>)",
                "function baton_sum(a integer, b integer) returns integer",
                "begin return a + b; end");
        case SEVERAL_VALUES ->
            routine(
                "call baton_values(<a>, <twice>, <word>, <ratio>, <moment>, <missing>)",
                "procedure baton_values(a integer, out twice integer, out word text, out ratio float8, out moment timestamp, out missing text)",
                "begin twice = a * 2; word = 'baton'; ratio = 1.5; moment = '2001-02-03 04:05:06'; end");
        case RESULT_SET ->
            routine(
                "select * from baton_rows()",
                "function baton_rows() returns setof integer",
                "begin return query " + RISING + "; end");
        case SEVERAL_RESULT_SETS -> super.procedure(procedure);
        case INPUT_OUTPUT ->
            routine(
                "call baton_bump(<n>, <s>)",
                "procedure baton_bump(inout n integer, inout s text)",
                "begin n = n + 1; s = s || '!'; end");
        case LOBS ->
            routine(
                "call baton_lobs(<b>, <c>, <bcopy>, <ccopy>)",
                "procedure baton_lobs(b bytea, c text, out bcopy bytea, out ccopy text)",
                "begin bcopy = b; ccopy = c; end");
        case CURSOR ->
            routine(
                "call baton_cursor(<rows>)",
                "procedure baton_cursor(out c refcursor)",
                "begin open c for " + RISING + "; end");
      };
    }

    private static Fixture routine(String call, String signature, String body) {
      return Fixture.of(call)
          .createdBy("create " + signature + " language plpgsql as $$" + body + "$$")
          .droppedBy("drop " + signature.substring(0, signature.indexOf('(')));
    }
  }
}
