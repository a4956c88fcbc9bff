package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.SessionCursor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A session's cursors by id.
 *
 * <p>A client keeps using an id after it has aborted the result, even to execute the same statement
 * again. So an aborted cursor gives up its database resources but its statement is remembered, and
 * its id is the last to be given out again.
 */
final class CursorTable {
  /** An open cursor. */
  static final class Entry {
    final int id;
    final SessionCursor cursor;
    @Nullable String sql;
    boolean suspended;
    boolean wantsColumnInfo = true;

    private Entry(int id, SessionCursor cursor) {
      this.id = id;
      this.cursor = cursor;
    }

    void prepare(String statement) {
      sql = statement;
      cursor.prepare(statement);
    }
  }

  private static final int ID_COUNT = 0x10000;
  private static final int MAX_REMEMBERED_STATEMENTS = 1024;
  private static final int MAX_REMEMBERED_CHARS = 1 << 20;

  private final ClientSession session;
  private final Map<Integer, Entry> open = new HashMap<>();
  private final Map<Integer, String> remembered = new LinkedHashMap<>();
  private long rememberedChars;
  private long idsGiven;

  CursorTable(ClientSession session) {
    this.session = session;
  }

  static BatonException unknown(int id) {
    return new BatonException(
        ErrorNumbers.NO_CURSOR,
        "Cursor " + id + " has no statement in this session. Prepare the query again.");
  }

  /** The cursor that a request names, opened again if it was aborted, or a new one. */
  Entry obtain(int id) throws BatonException {
    Entry entry = open.get(id);
    if (entry != null) {
      return entry;
    }
    if (id >= idsGiven) {
      throw unknown(id);
    }
    if (open.size() == ID_COUNT) {
      throw new BatonException(ErrorNumbers.NO_CURSOR, "All 65536 cursor ids are in use.");
    }
    SessionCursor cursor = session.openCursor();
    entry = new Entry(id == Request.NEW_CURSOR ? nextId() : id, cursor);
    String sql = forget(entry.id);
    if (sql != null && id != Request.NEW_CURSOR) {
      entry.prepare(sql);
    }
    open.put(entry.id, entry);
    return entry;
  }

  @Nullable Entry find(int id) {
    return open.get(id);
  }

  void abort(int id) {
    Entry entry = open.remove(id);
    if (entry == null) {
      return;
    }
    entry.cursor.close();
    if (entry.sql != null) {
      while (remembered.size() >= MAX_REMEMBERED_STATEMENTS
          || rememberedChars > MAX_REMEMBERED_CHARS) {
        forget(remembered.keySet().iterator().next());
      }
      remembered.put(id, entry.sql);
      rememberedChars += entry.sql.length();
    }
  }

  void abortAllButSuspended() {
    for (Entry entry : List.copyOf(open.values())) {
      if (!entry.suspended) {
        abort(entry.id);
      }
    }
  }

  private @Nullable String forget(int id) {
    String sql = remembered.remove(id);
    rememberedChars -= sql == null ? 0 : sql.length();
    return sql;
  }

  private int nextId() {
    while (open.containsKey((int) (idsGiven % ID_COUNT))) {
      idsGiven++;
    }
    return (int) (idsGiven++ % ID_COUNT);
  }
}
