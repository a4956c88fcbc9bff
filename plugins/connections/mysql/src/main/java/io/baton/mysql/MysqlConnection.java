package io.baton.mysql;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.IsolationLevel;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.connection.StatementKind;
import io.baton.core.connection.TransactionModel;
import io.baton.core.connection.TransactionState;
import io.baton.jdbc.JdbcConnection;
import io.baton.mysql.Backend.Command;
import io.baton.rudiments.SqlSyntax;
import io.baton.rudiments.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A connection to a MySQL or MariaDB server. */
final class MysqlConnection extends JdbcConnection {
  private static final Set<SqlSyntax> SYNTAX = SqlSyntax.of("mysql");
  private static final Set<SqlSyntax> SYNTAX_WITHOUT_ESCAPES =
      SYNTAX.stream()
          .filter(rule -> rule != SqlSyntax.BACKSLASH_ESCAPES)
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern SET_AUTOCOMMIT =
      Pattern.compile(
          "\\s*+set\\s++(?:session\\s++|local\\s++|@@(?:session\\.|local\\.)?)?autocommit\\s*+:?=\\s*+"
              + "(['\"]?)(?:(1|on|true)|0|off|false)\\1[\\s;]*",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern DRIVER_PREFIX = Pattern.compile("^(\\(conn=-?\\d+\\) )+");

  private @Nullable Dialer dialer;
  private @Nullable Backend backend;
  private @Nullable SessionBaseline baseline;
  private boolean used;

  /** The server is told only when a statement needs it, so chained transactions cost nothing. */
  private boolean autoCommit = true;

  private @Nullable String charset;
  private long insertId;

  @Override
  public void handleConnectString(ConnectString connectString) throws BatonException {
    super.handleConnectString(connectString);
    SessionBaseline.charset(connectString);
    dialer = new Dialer(connectString, connectTimeoutSeconds());
  }

  @Override
  protected Connection connect() throws SQLException {
    return requireNonNull(dialer).logIn();
  }

  @Override
  public void logIn() throws BatonException {
    super.logIn();
    try {
      backend = new Backend(new Wire(requireNonNull(dialer).socket()));
    } catch (IOException e) {
      throw ServerErrors.lost(e);
    }
    baseline =
        new SessionBaseline(
            backend, connectString(), connectTimeoutSeconds(), queryTimeoutSeconds());
    forgetSession();
  }

  private void forgetSession() {
    used = false;
    autoCommit = true;
    charset = null;
    insertId = 0;
  }

  @Override
  public void logOut() {
    if (backend != null) {
      backend.close();
      backend = null;
    }
    super.logOut();
  }

  /** Stops the statement that is running, over a second connection, if one can be had. */
  @Override
  public void cancel() {
    var helper = new MysqlConnection();
    try {
      helper.handleConnectString(connectString());
      helper.logIn();
      SessionBaseline own = requireNonNull(baseline);
      // Behind a load balancer the id may be a stranger's on another server.
      if (own.server.equals(requireNonNull(helper.baseline).server)) {
        helper
            .backend()
            .runWithin(
                connectTimeoutSeconds(),
                List.of(new Command(Backend.QUERY, "kill query " + own.connectionId)));
      }
    } catch (BatonException ignored) {
      // The result is then read to its end.
    } finally {
      helper.logOut();
    }
  }

  @Override
  public void resetSession() throws BatonException {
    if (used && !requireNonNull(baseline).restore(backend(), connectTimeoutSeconds())) {
      super.resetSession();
    }
    forgetSession();
  }

  private Backend backend() throws BatonException {
    if (backend == null) {
      throw ServerErrors.lost(new IOException("not logged in"));
    }
    return backend;
  }

  /** The backend, for a command that a reset must follow. */
  private Backend use() throws BatonException {
    Backend server = backend();
    used = true;
    server.makeFree();
    if (server.has(Backend.AUTOCOMMIT) != autoCommit) {
      server.run("set autocommit=" + (autoCommit ? 1 : 0));
    }
    return server;
  }

  /** Sends a client's statement. */
  Reply send(byte[] sql) throws BatonException {
    Backend server = use();
    long limit = requireNonNull(baseline).maxPacketBytes;
    // The server would close the connection.
    if (sql.length + 1 >= limit) {
      throw new BatonException(
          ServerErrors.PACKET_TOO_LARGE,
          "The statement and its values are too large for the database. Raise its max_allowed_packet. (%s>%s)"
              .formatted(sql.length + 2, limit));
    }
    return server.query(sql);
  }

  /** Notices a statement that switched autocommit. */
  void followAutoCommit() {
    autoCommit = backend == null || backend.has(Backend.AUTOCOMMIT);
  }

  void forgetCharset() {
    charset = null;
  }

  Lexicon lexicon(boolean needsCharset) throws BatonException {
    Backend server = backend();
    if (needsCharset && charset == null) {
      charset = server.run("select cast(@@character_set_client as binary) limit 1").get(0);
    }
    return new Lexicon(!server.has(Backend.NO_BACKSLASH_ESCAPES), charset == null ? "" : charset);
  }

  @Override
  public String literal(Bind bind) throws BatonException {
    var literal = new ByteArrayOutputStream();
    lexicon(Lexicon.isAmbiguous(bind.bytes())).writeLiteral(bind, literal);
    return Utf8.decode(literal.toByteArray());
  }

  @Override
  public Set<SqlSyntax> syntax() {
    return backend != null && backend.has(Backend.NO_BACKSLASH_ESCAPES)
        ? SYNTAX_WITHOUT_ESCAPES
        : SYNTAX;
  }

  @Override
  public StatementKind classify(String sql) {
    Matcher set = SET_AUTOCOMMIT.matcher(sql);
    if (set.matches()) {
      return set.group(2) == null ? StatementKind.AUTOCOMMIT_OFF : StatementKind.AUTOCOMMIT_ON;
    }
    return super.classify(sql);
  }

  @Override
  public DatabaseCursor initCursor() {
    return new MysqlCursor(this);
  }

  @Override
  public void ping() throws BatonException {
    backend().runWithin(PING_TIMEOUT_SECONDS, List.of(new Command(Backend.PING, "")));
  }

  @Override
  public boolean needsPing() {
    return backend == null || backend.hasSpoken();
  }

  // Transactions go by the autocommit setting, since a begin would release the client's table
  // locks.

  @Override
  public void autoCommitOff() {
    autoCommit = false;
  }

  @Override
  public void commit() throws BatonException {
    use().run("commit");
  }

  @Override
  public void rollback() throws BatonException {
    use().run("rollback");
  }

  @Override
  public void autoCommitOn() {
    autoCommit = true;
  }

  @Override
  public TransactionState transactionState() {
    boolean isOpen = !autoCommit || (backend != null && backend.has(Backend.IN_TRANSACTION));
    return isOpen ? TransactionState.OPEN : TransactionState.IDLE;
  }

  @Override
  public TransactionModel nativeTransactionModel() {
    return TransactionModel.EXPLICIT_DEFERRED;
  }

  void noteInsertId(long reported, boolean mayBeUnreported) {
    if (reported != 0 || mayBeUnreported) {
      insertId = reported;
    }
  }

  @Override
  public long lastInsertId() throws BatonException {
    return insertId != 0 ? insertId : Long.parseUnsignedLong(select("last_insert_id()"));
  }

  private String select(String expression) throws BatonException {
    return backend().run("select " + expression + " limit 1").get(0);
  }

  @Override
  public String identify() {
    return "mysql";
  }

  @Override
  public String dbVersion() {
    return requireNonNull(baseline).version;
  }

  @Override
  public String dbHostName() {
    return connectString().text("socket").isPresent() ? "" : super.dbHostName();
  }

  @Override
  public String currentUser() throws BatonException {
    return select("current_user()").replaceFirst("@[^@]*$", "");
  }

  @Override
  public String currentCatalog() throws BatonException {
    return select("database()");
  }

  @Override
  public String currentSchema() {
    return "";
  }

  @Override
  public boolean selectsCatalogInPlace() {
    return true;
  }

  @Override
  public void selectCatalog(String name) throws BatonException {
    use().run(List.of(new Command(Backend.INIT_DB, name)));
  }

  @Override
  public void selectSchema(String name) throws BatonException {
    throw unsupported("schemas apart from databases. Select the database instead");
  }

  @Override
  public Map<IsolationLevel, String> isolationLevelNames() {
    return Arrays.stream(IsolationLevel.values())
        .collect(Collectors.toMap(level -> level, level -> level.name().replace('_', '-')));
  }

  @Override
  public IsolationLevel defaultIsolationLevel() {
    return IsolationLevel.REPEATABLE_READ;
  }

  @Override
  public String isolationLevel() throws BatonException {
    // The variable is tx_isolation or transaction_isolation, depending on the version.
    return backend().run("show session variables like 't%\\_isolation'").get(1);
  }

  @Override
  public void setIsolationLevel(String name) throws BatonException {
    use()
        .run(
            "set session transaction isolation level "
                + isolationLevelNamed(name).name().replace('_', ' '));
  }

  @Override
  public List<Map<String, String>> list(MetadataQuery query) throws BatonException {
    return throughDriver(jdbc -> super.list(query));
  }

  @Override
  public Map<String, String> features() throws BatonException {
    return throughDriver(jdbc -> super.features());
  }

  /** The driver needs the connection to itself, in UTF-8 and without a row limit. */
  private <T> T throughDriver(JdbcCall<T> work) throws BatonException {
    Backend server = use();
    String settings =
        "character_set_client=%1$scharacter_set_client, collation_connection=%1$scollation_connection,"
            + " character_set_results=%1$scharacter_set_results, sql_select_limit=%1$ssql_select_limit";
    server.run("set " + settings.formatted("@@").replaceAll("(\\w+)=", "@baton_$1="));
    try {
      return call(
          jdbc -> {
            try (Statement statement = jdbc.createStatement()) {
              // The reply also tells the driver how it must escape names.
              statement.execute("set names utf8mb4, sql_select_limit=18446744073709551615");
            }
            return work.on(jdbc);
          });
    } finally {
      server.run("set " + settings.formatted("@baton_"));
    }
  }

  @Override
  protected String errorMessage(SQLException e) {
    return DRIVER_PREFIX.matcher(super.errorMessage(e)).replaceFirst("");
  }
}
