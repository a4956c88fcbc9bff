package io.baton.jdbc;

import io.baton.core.BatonException;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A {@link DatabaseConnection} over a JDBC connection. Make the driver's objects directly: {@code
 * DriverManager} does not see into bundles, and a driver left registered there keeps a replaced
 * plugin in memory.
 */
@ConsumerType
public abstract class JdbcConnection extends DatabaseConnection {
  /** A call into the driver. */
  @ConsumerType
  public interface JdbcCall<T> {
    T on(Connection connection) throws SQLException, BatonException;
  }

  /** A call into the driver that returns nothing. */
  @ConsumerType
  public interface JdbcAction {
    void on(Connection connection) throws SQLException, BatonException;
  }

  /** How long a ping may take before the connection counts as lost. */
  protected static final int PING_TIMEOUT_SECONDS = 5;

  private static final int DEFAULT_CONNECT_TIMEOUT_SECONDS = 10;

  private final Set<JdbcCursor> cursorsWithRows = new HashSet<>();
  private @Nullable Connection connection;

  protected JdbcConnection() {}

  /** Opens a connection in autocommit, by the settings of {@link #connectString}. */
  protected abstract Connection connect() throws SQLException, BatonException;

  /**
   * The {@code connecttimeout} key. A login is always bounded, since it holds a place in the pool.
   */
  protected final int connectTimeoutSeconds() {
    long seconds = connectString().number("connecttimeout", 0);
    return seconds > 0 ? (int) Math.min(seconds, 86_400) : DEFAULT_CONNECT_TIMEOUT_SECONDS;
  }

  /** The {@code querytimeout} key; 0 for none. */
  protected final int queryTimeoutSeconds() {
    return (int) Math.max(0, Math.min(connectString().number("querytimeout", 0), 1_000_000));
  }

  @Override
  public void logIn() throws BatonException {
    try {
      replaceConnection(connect());
    } catch (SQLException e) {
      throw translate(e);
    }
  }

  @Override
  public void logOut() {
    replaceConnection(null);
  }

  /** Closes the driver's connection without committing, and goes on with another, if given. */
  protected final void replaceConnection(@Nullable Connection next) {
    Connection old = connection;
    connection = next;
    cursorsWithRows.clear();
    try (old) {
      // Some drivers commit on close.
      if (old != null && !old.isClosed() && !old.getAutoCommit()) {
        old.rollback();
      }
    } catch (SQLException ignored) {
      // The database drops the connection by itself.
    }
  }

  /** Calls the driver, and translates what it throws. */
  protected final <T> T call(JdbcCall<T> call) throws BatonException {
    try {
      if (connection == null) {
        throw new SQLNonTransientConnectionException("Not logged in to the database.");
      }
      return call.on(connection);
    } catch (SQLException e) {
      throw translate(e);
    }
  }

  /** As {@link #call}, for an action. */
  protected final void run(JdbcAction action) throws BatonException {
    call(
        jdbc -> {
          action.on(jdbc);
          return true;
        });
  }

  /** A driver's exception as clients get it: fatal if the connection is lost. */
  protected final BatonException translate(SQLException e) {
    var error = new BatonException(errorNumber(e), errorMessage(e), e.getSQLState(), e);
    return isConnectionLost(e) ? error.asFatal() : error;
  }

  protected long errorNumber(SQLException e) {
    return e.getErrorCode();
  }

  /** The database's own text, without what the driver has added. */
  protected String errorMessage(SQLException e) {
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }

  protected boolean isConnectionLost(SQLException e) {
    String state = e.getSQLState();
    return e instanceof SQLNonTransientConnectionException
        || e instanceof SQLRecoverableException
        || (state != null && state.startsWith("08"));
  }

  @Override
  public DatabaseCursor initCursor() throws BatonException {
    return new JdbcCursor(this);
  }

  @Override
  public void ping() throws BatonException {
    if (!call(jdbc -> jdbc.isValid(PING_TIMEOUT_SECONDS))) {
      throw translate(new SQLNonTransientConnectionException("The database does not answer."));
    }
  }

  @Override
  public void autoCommitOff() throws BatonException {
    setOpenResultsAside();
    run(jdbc -> jdbc.setAutoCommit(false));
  }

  @Override
  public void commit() throws BatonException {
    setOpenResultsAside();
    run(Connection::commit);
  }

  @Override
  public void rollback() throws BatonException {
    setOpenResultsAside();
    run(Connection::rollback);
  }

  @Override
  public void autoCommitOn() throws BatonException {
    run(jdbc -> jdbc.setAutoCommit(true));
  }

  /** Reads the rest of every open result into a spool, before a call that would close them. */
  protected final void setOpenResultsAside() throws BatonException {
    for (JdbcCursor cursor : List.copyOf(cursorsWithRows)) {
      cursor.setRestAside();
    }
  }

  void trackRows(JdbcCursor cursor, boolean hasRows) {
    if (hasRows) {
      cursorsWithRows.add(cursor);
    } else {
      cursorsWithRows.remove(cursor);
    }
  }

  @Override
  public String dbVersion() throws BatonException {
    return call(jdbc -> jdbc.getMetaData().getDatabaseProductVersion());
  }
}
