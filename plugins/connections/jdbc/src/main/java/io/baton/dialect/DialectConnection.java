package io.baton.dialect;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.MetadataQuery;
import io.baton.jdbc.JdbcConnection;
import io.baton.rudiments.Lenient;
import io.baton.rudiments.Quietly;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A connection through a driver from the plugin folder. It resets by logging in again, unless the
 * session ran nothing but plain queries.
 */
public abstract class DialectConnection extends JdbcConnection {
  protected final Surroundings surroundings;
  private List<Target> targets = List.of();
  private boolean sessionChanged;
  private boolean sessionQueried;
  private @Nullable String initialIsolationLevel;
  private long generatedKey;
  private @Nullable Connection driverConnection;

  protected DialectConnection(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Reads {@link #connectString}. A login tries each target in turn until one is reached. */
  protected abstract List<Target> findTargets() throws BatonException;

  @Override
  public void handleConnectString(ConnectString settings) throws BatonException {
    super.handleConnectString(settings);
    targets = findTargets();
    targets.forEach(target -> target.complete(settings));
  }

  /** What {@link #findTargets} found, with the login and the admin's properties added. */
  public final List<Target> targets() {
    return targets;
  }

  /** {@code jar} tells the admin which file to get, and from where. */
  protected final Driver requireDriver(String className, String jar) throws BatonException {
    Driver driver = surroundings.drivers().get(className);
    if (driver == null) {
      throw missingDriver(jar);
    }
    return driver;
  }

  protected final BatonException missingDriver(String jar) {
    return new BatonException(
        ErrorNumbers.MODULE_UNAVAILABLE,
        "The %s connector has no JDBC driver. Put %s in the plugin folder; the instance then starts by itself."
            .formatted(identify(), jar));
  }

  protected static BatonException badSetting(String message) {
    return new BatonException(ErrorNumbers.BAD_SETTING, message);
  }

  /** A key, or failing that an environment variable. */
  protected final Optional<String> keyOrVariable(String key, String variable) {
    return connectString().text(key).or(() -> surroundings.variable(variable));
  }

  /** Opens one target and sets its session up. It runs on a thread of its own. */
  protected Connection open(Target target) throws SQLException {
    return target.connect();
  }

  /** A step of {@link #open}. */
  public interface SetUp {
    void on(Connection connection) throws SQLException;
  }

  /** Closes the new connection if the step fails. */
  protected static Connection setUp(Connection opened, SetUp step) throws SQLException {
    try {
      step.on(opened);
      return opened;
    } catch (SQLException | RuntimeException e) {
      Quietly.close(opened);
      throw e;
    }
  }

  @Override
  protected final Connection connect() throws BatonException {
    BatonException failure = badSetting("There is no database to log in to.");
    for (Target target : targets) {
      try {
        Connection opened = BoundedLogin.within(connectTimeoutSeconds(), () -> open(target));
        forgetSession();
        return opened;
      } catch (SQLException e) {
        // Without its cause, which may quote the password.
        String why = Secrets.hideAll(errorMessage(e), target);
        failure =
            new BatonException(
                errorNumber(e), "Cannot log in to " + target + ": " + why, e.getSQLState(), null);
        if (!isConnectionLost(e)) {
          break;
        }
      }
    }
    throw failure.asFatal();
  }

  @Override
  public final void logIn() throws BatonException {
    use(connect());
  }

  @Override
  public void logOut() {
    use(null);
  }

  /** Closes the driver's connection without committing, and goes on with another, if given. */
  protected final void use(@Nullable Connection next) {
    driverConnection = next;
    replaceConnection(next);
  }

  @Override
  protected String errorMessage(SQLException e) {
    String message = super.errorMessage(e).strip();
    for (Target target : targets) {
      message = Secrets.hideUrl(message, target);
    }
    return message;
  }

  /** Some drivers answer a call on a connection that they have closed with a nondescript error. */
  @Override
  protected boolean isConnectionLost(SQLException e) {
    Connection last = driverConnection;
    try {
      return super.isConnectionLost(e) || (last != null && last.isClosed());
    } catch (SQLException broken) {
      return true;
    }
  }

  /** Called before a statement runs, since even one that fails can leave something behind. */
  final void willRun(boolean isPlainQuery) {
    sessionQueried = true;
    sessionChanged |= !isPlainQuery;
  }

  final void limitTime(Statement statement) throws SQLException {
    if (queryTimeoutSeconds() > 0) {
      statement.setQueryTimeout(queryTimeoutSeconds());
    }
  }

  /** Makes the next reset a full one. */
  protected final void sessionChanged() {
    sessionChanged = true;
  }

  @Override
  public void resetSession() throws BatonException {
    if (sessionChanged || (sessionQueried && connectString().flag("alwaysreset", false))) {
      resetFully();
    } else {
      if (initialIsolationLevel != null) {
        applyIsolationLevel(initialIsolationLevel);
      }
      if (sessionQueried) {
        resetAfterQueries();
      }
    }
    forgetSession();
  }

  private void forgetSession() {
    sessionChanged = false;
    sessionQueried = false;
    initialIsolationLevel = null;
    generatedKey = 0;
  }

  /** The old session ends first, so that a limit on the user's sessions is not exceeded. */
  protected void resetFully() throws BatonException {
    logOut();
    logIn();
  }

  /** Undoes what this database lets even a plain query leave behind. */
  protected void resetAfterQueries() throws BatonException {}

  @Override
  public final void setIsolationLevel(String name) throws BatonException {
    String before = initialIsolationLevel == null ? isolationLevel() : initialIsolationLevel;
    applyIsolationLevel(name);
    if (before.isEmpty()) {
      sessionChanged();
    }
    initialIsolationLevel = before;
  }

  protected void applyIsolationLevel(String name) throws BatonException {
    super.setIsolationLevel(name);
  }

  @Override
  public void selectCatalog(String name) throws BatonException {
    sessionChanged();
    super.selectCatalog(name);
  }

  @Override
  public void selectSchema(String name) throws BatonException {
    sessionChanged();
    super.selectSchema(name);
  }

  @Override
  public List<Map<String, String>> list(MetadataQuery query) throws BatonException {
    try {
      return super.list(query);
    } catch (AbstractMethodError oldDriver) {
      throw unsupported("this list with so old a driver");
    }
  }

  /** Whether inserts ask the driver for their keys, which {@link #lastInsertId} then reports. */
  protected boolean usesGeneratedKeys() {
    return false;
  }

  final void generated(long key) {
    generatedKey = key;
  }

  @Override
  public long lastInsertId() throws BatonException {
    return usesGeneratedKeys() ? generatedKey : super.lastInsertId();
  }

  /** The encoding in which clients send and expect text. */
  protected ClientCharset clientCharset() {
    return ClientCharset.UNICODE;
  }

  /** Runs a statement of the connector's own, which no reset needs to undo. */
  protected final void command(String sql) throws BatonException {
    run(jdbc -> command(jdbc, sql));
  }

  protected static void command(Connection jdbc, String sql) throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      statement.execute(sql);
    }
  }

  /** As {@link #command}, for the first field of a query; empty if it is NULL. */
  protected final String ask(String sql) throws BatonException {
    return call(
        jdbc -> {
          try (Statement statement = jdbc.createStatement()) {
            statement.setQueryTimeout(PING_TIMEOUT_SECONDS);
            try (ResultSet row = statement.executeQuery(sql)) {
              return row.next() ? Objects.requireNonNullElse(row.getString(1), "").strip() : "";
            }
          }
        });
  }

  protected final long askNumber(String sql) throws BatonException {
    return Lenient.number(ask(sql)).orElse(0);
  }
}
