package io.baton.sqlite;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.IsolationLevel;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.connection.TransactionState;
import io.baton.jdbc.JdbcConnection;
import io.baton.rudiments.SqlSyntax;
import java.io.File;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.jdbc4.JDBC4Connection;

/** A connection to an SQLite file. */
final class SqliteConnection extends JdbcConnection {
  private static final Set<SqlSyntax> SYNTAX = SqlSyntax.of("sqlite");
  private static final String STATE_FOLDER = "@localstatedir@";
  private static final String IN_MEMORY = ":memory:";
  private static final int DEFAULT_BUSY_TIMEOUT_MILLIS = 5000;

  // The driver writes "[SQLITE_ERROR] SQL error or missing database (SQLite's own text)".
  private static final Pattern DRIVER_MESSAGE =
      Pattern.compile("\\[SQLITE_\\w+] (?:[^(]|\\(\\))*\\((.+)\\)", Pattern.DOTALL);

  private final Path localStateDirectory;
  private String configuredFile = "";
  private String file = "";
  private boolean changed;
  private @Nullable TransactionState knownState;
  private @Nullable Boolean storesUtf8;

  SqliteConnection(Path localStateDirectory) {
    this.localStateDirectory = localStateDirectory;
  }

  @Override
  public void handleConnectString(ConnectString connectString) throws BatonException {
    super.handleConnectString(connectString);
    configuredFile =
        connectString.text("db", "").replace(STATE_FOLDER, localStateDirectory.toString());
  }

  @Override
  protected Connection connect() throws SQLException, BatonException {
    if (configuredFile.isEmpty()) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING, "The connect string needs db=FILE, or db=:memory:.");
    }
    return open(configuredFile);
  }

  private SQLiteConnection open(String name) throws SQLException {
    long busyMillis = connectString().number("busytimeoutms", DEFAULT_BUSY_TIMEOUT_MILLIS);
    var properties = new Properties();
    properties.setProperty(
        "busy_timeout", Long.toString(Math.max(0, Math.min(busyMillis, Integer.MAX_VALUE))));
    // Otherwise the driver runs a query of its own after every insert.
    properties.setProperty("jdbc.get_generated_keys", "false");
    // The driver locks the connection around every call, so SQLite's own lock adds only cost.
    int mode =
        SQLiteOpenMode.READWRITE.flag | SQLiteOpenMode.CREATE.flag | SQLiteOpenMode.NOMUTEX.flag;
    properties.setProperty("open_mode", Integer.toString(mode));
    var opened = new JDBC4Connection("jdbc:sqlite:" + name, name, properties);
    file = name;
    changed = false;
    knownState = TransactionState.IDLE;
    storesUtf8 = null;
    return opened;
  }

  /**
   * SQLite has no statement that resets pragmas, attachments and the rest, but opening is cheap.
   */
  @Override
  public void resetSession() throws BatonException {
    if (!changed) {
      return;
    }
    run(
        old -> {
          byte[] contents = file.equals(IN_MEMORY) ? contents(old) : new byte[0];
          // Opened before the old one closes, so that a write-ahead log need not be checkpointed.
          SQLiteConnection fresh = open(configuredFile);
          replaceConnection(fresh);
          if (contents.length > 0) {
            fresh.deserialize("main", contents);
          }
        });
  }

  private byte[] contents(Connection inMemory) throws SQLException, BatonException {
    boolean isEmpty = queryValue("pragma main.page_count").equals("0");
    return isEmpty ? new byte[0] : ((SQLiteConnection) inMemory).serialize("main");
  }

  @Override
  public void selectCatalog(String name) throws BatonException {
    if (file.equals(IN_MEMORY) || !new File(name).isFile()) {
      throw new BatonException(
          ErrorNumbers.NO_SUCH_DATABASE,
          file.equals(IN_MEMORY)
              ? "Selecting a file would lose this in-memory database. Attach the file instead."
              : "There is no database file '" + name + "'.");
    }
    run(old -> replaceConnection(open(name)));
    changed = true;
  }

  @Override
  public String currentCatalog() {
    return file;
  }

  @Override
  public DatabaseCursor initCursor() {
    return new SqliteCursor(this);
  }

  /** Notes a statement that may have changed the connection's settings or its transaction. */
  void mayHaveChanged(boolean transactionToo) {
    changed = true;
    if (transactionToo) {
      knownState = null;
    }
  }

  boolean storesUtf8() throws BatonException {
    if (storesUtf8 == null) {
      storesUtf8 =
          call(
              jdbc -> {
                try (Statement statement = jdbc.createStatement();
                    ResultSet encoding = statement.executeQuery("pragma encoding")) {
                  return encoding.next() && encoding.getString(1).equals("UTF-8");
                }
              });
    }
    return storesUtf8;
  }

  /** The driver does not expose sqlite3_get_autocommit, but a begin fails inside a transaction. */
  @Override
  public TransactionState transactionState() {
    if (knownState == null) {
      try {
        control("begin; commit", TransactionState.IDLE);
      } catch (BatonException alreadyOpen) {
        knownState = TransactionState.OPEN;
      }
    }
    return requireNonNull(knownState);
  }

  // The driver's own transaction calls lose track once SQL or an error has ended the transaction.

  @Override
  public void autoCommitOff() throws BatonException {
    control("begin", TransactionState.OPEN);
  }

  @Override
  public void commit() throws BatonException {
    control("commit", TransactionState.IDLE);
  }

  @Override
  public void rollback() throws BatonException {
    // Rolling back a change of schema aborts the reads that are under way.
    setOpenResultsAside();
    control("rollback", TransactionState.IDLE);
  }

  @Override
  public void autoCommitOn() {}

  private void control(String sql, TransactionState outcome) throws BatonException {
    knownState = null;
    run(jdbc -> ((SQLiteConnection) jdbc).getDatabase()._exec(sql));
    knownState = outcome;
  }

  @Override
  protected String errorMessage(SQLException e) {
    Matcher wrapped = DRIVER_MESSAGE.matcher(super.errorMessage(e));
    return wrapped.matches() ? wrapped.group(1) : super.errorMessage(e);
  }

  @Override
  public String identify() {
    return "sqlite";
  }

  @Override
  public Set<SqlSyntax> syntax() {
    return SYNTAX;
  }

  @Override
  public String bindFormat() {
    return ":*";
  }

  @Override
  public long lastInsertId() throws BatonException {
    return Long.parseLong(queryValue("select last_insert_rowid()"));
  }

  @Override
  public Map<IsolationLevel, String> isolationLevelNames() {
    return Map.of(IsolationLevel.SERIALIZABLE, "0", IsolationLevel.READ_UNCOMMITTED, "1");
  }

  @Override
  public IsolationLevel defaultIsolationLevel() {
    return IsolationLevel.SERIALIZABLE;
  }

  @Override
  public String isolationLevel() throws BatonException {
    return queryValue("pragma read_uncommitted");
  }

  @Override
  public void setIsolationLevel(String level) throws BatonException {
    if (!isolationLevelNames().containsValue(level)) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "SQLite has no isolation level '%s'. Use 0 (serializable) or 1 (read uncommitted)."
              .formatted(level));
    }
    execute("pragma read_uncommitted=" + level);
  }

  @Override
  protected boolean streamsOneResultAtATime() {
    return false;
  }

  /** SQLite has no users, so there is nothing to log in to again. */
  @Override
  public void changeUser(String user, String password) throws BatonException {
    handleConnectString(connectString().with("user", user));
  }

  @Override
  public String currentUser() {
    return connectString().text("user", "");
  }

  @Override
  public void selectSchema(String name) throws BatonException {
    throw unsupported("selecting a schema");
  }

  @Override
  public List<Map<String, String>> list(MetadataQuery query) throws BatonException {
    Optional<String> sql = SqliteLists.sql(query, stringLiteral(query.object()));
    return SqliteLists.finish(query, sql.isPresent() ? queryRows(sql.get()) : List.of());
  }
}
