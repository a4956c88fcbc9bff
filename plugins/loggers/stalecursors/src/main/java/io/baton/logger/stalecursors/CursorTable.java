package io.baton.logger.stalecursors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.core.BatonException;
import io.baton.core.Login;
import io.baton.core.event.Event;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One instance's rows in the {@code stalecursors} table. */
final class CursorTable {
  record Row(String connection, int cursor, @Nullable String query, @Nullable Instant time) {
    /** Cursors are numbered within their session, so the session's number goes into the row. */
    static Row of(Event event, long session, int cursor, boolean executed) {
      String connection = event.connectionId() + "#" + session;
      return executed
          ? new Row(connection, cursor, fitted(event.query().orElse("")), event.time())
          : new Row(connection, cursor, null, null);
    }
  }

  private static final int COLUMN_BYTES = 256;
  private static final String CREATE =
      "create table stalecursors (instance varchar(256), connection_id varchar(256),"
          + " connection_pid int, cursor_id int, most_recent_query varchar(256),"
          + " most_recent_query_timestamp varchar(256))";
  private static final String CLEAR = "delete from stalecursors where instance=:inst";
  private static final String DELETE = CLEAR + " and connection_id=:conn and cursor_id=:cur";
  private static final String INSERT =
      "insert into stalecursors values (:inst, :conn, :pid, :cur, :qry, :stamp)";

  private final DateTimeFormatter stamp =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
          .withZone(ZoneId.systemDefault());
  private final RelayConnection.Builder target;
  private final Login login;
  private final String instance;

  CursorTable(RelayConnection.Builder target, Login login, String instance) {
    this.target = target;
    this.login = login;
    this.instance = instance;
  }

  /** The start of the text, as valid UTF-8 that fits a column even if that counts bytes. */
  static String fitted(String text) {
    var start = CharBuffer.wrap(text.replace('\0', ' '));
    ByteBuffer bytes = ByteBuffer.allocate(COLUMN_BYTES);
    UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE).encode(start, bytes, true);
    return UTF_8.decode(bytes.flip()).toString();
  }

  /** Uses a session of its own, so that no pooled connection is held between updates. */
  void update(boolean anew, List<Row> removed, List<Row> added)
      throws BatonException, RelayException {
    target.user(login.user()).password(login.password());
    if (anew) {
      create();
    }
    try (RelayConnection connection = target.build();
        RelayCursor cursor = connection.cursor()) {
      connection.begin();
      if (anew) {
        cursor.prepare(CLEAR).bind("inst", instance).execute();
      }
      for (Row row : removed) {
        identify(cursor.prepare(DELETE), row).execute();
      }
      for (Row row : added) {
        Instant time = row.time();
        identify(cursor.prepare(INSERT), row)
            .bind("pid", ProcessHandle.current().pid())
            .bind("qry", row.query())
            .bind("stamp", time == null ? null : stamp.format(time))
            .execute();
      }
      connection.commit();
    }
  }

  private RelayCursor identify(RelayCursor cursor, Row row) {
    return cursor.bind("inst", instance).bind("conn", row.connection()).bind("cur", row.cursor());
  }

  private void create() throws RelayException {
    try (RelayConnection connection = target.build();
        RelayCursor cursor = connection.cursor()) {
      cursor.execute(CREATE);
      connection.commit();
    } catch (RelayException e) {
      // Databases have no common way to say that a table exists. If it does not, its use says so.
      if (e.isSessionLost()) {
        throw e;
      }
    }
  }
}
