package io.baton.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import io.baton.rudiments.Quietly;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drives a connection as the server does. In its SQL, each {@code ?} takes the next of the binds
 * given, whatever their names: as a marker in the cursor's format, or as a literal if the cursor
 * takes no binds.
 */
public final class TestSession {
  private final DatabaseConnection connection;
  private final List<DatabaseCursor> cursors = new ArrayList<>();

  TestSession(DatabaseConnection connection) {
    this.connection = connection;
  }

  public DatabaseConnection connection() {
    return connection;
  }

  /** A new cursor, which is closed at the end of the test if not before. */
  public TestCursor cursor() throws BatonException {
    return adopt(connection.initCursor());
  }

  TestCursor adopt(DatabaseCursor cursor) {
    cursors.add(cursor);
    return new TestCursor(this, cursor);
  }

  void closed(DatabaseCursor cursor) {
    cursors.remove(cursor);
  }

  /** Runs a query on a new cursor, and leaves its result open. */
  public TestCursor open(String sql, Bind... binds) throws BatonException {
    return cursor().run(sql, binds);
  }

  /** Runs a statement, and returns the number of rows that it changed. */
  public long execute(String sql, Bind... binds) throws BatonException {
    try (TestCursor cursor = cursor()) {
      return cursor.run(sql, binds).affectedRows();
    }
  }

  /** A query's rows as text, with null for NULL. */
  public List<List<@Nullable String>> rows(String sql, Bind... binds) throws BatonException {
    try (TestCursor cursor = cursor()) {
      return cursor.run(sql, binds).rest();
    }
  }

  /** The first field of a query's only row. */
  public @Nullable String value(String sql, Bind... binds) throws BatonException {
    List<List<@Nullable String>> rows = rows(sql, binds);
    assertThat(rows).as("the rows of: %s", sql).hasSize(1);
    return rows.get(0).get(0);
  }

  /** Ends one client's session, so that the connection is ready for the next. */
  public void reset() throws BatonException {
    closeCursors();
    connection.resetSession();
  }

  private void closeCursors() {
    cursors.forEach(Quietly::close);
    cursors.clear();
  }

  void logOut() {
    for (DatabaseCursor cursor : cursors) {
      Quietly.close(cursor::abandon);
    }
    closeCursors();
    connection.logOut();
  }
}
