package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DateValue;
import io.baton.core.protocol.ClientSession;
import java.io.IOException;
import java.util.ArrayDeque;

/** The commands that work on a cursor. Each returns whether the session can go on. */
final class CursorCommands {
  private static final DateValue NO_DATE = new DateValue(0, 0, 0, 0, 0, 0, 0, "", false);

  private final ClientSession session;
  private final CursorTable cursors;

  CursorCommands(ClientSession session, CursorTable cursors) {
    this.session = session;
    this.cursors = cursors;
  }

  /** Answers a command whose reply is a result. An exception means that nothing was written. */
  boolean result(Request request, WireWriter out, Generation generation)
      throws BatonException, IOException {
    CursorTable.Entry entry =
        request.command == Command.RESUME_RESULT_SET ? resumed(request) : obtained(request);
    var bindCursorIds = new ArrayDeque<Integer>();
    try {
      for (BindType type : request.outputBinds) {
        if (type == BindType.CURSOR) {
          bindCursorIds.add(cursors.obtain(Request.NEW_CURSOR).id);
        }
      }
      run(request, entry);
    } catch (BatonException e) {
      bindCursorIds.forEach(cursors::abort);
      throw e;
    }

    var results = new ResultWriter(out, generation);
    results.header(request, entry.cursor);
    for (BindType type : request.outputBinds) {
      if (type == BindType.CURSOR) {
        out.u16(WireWriter.CURSOR_DATA);
        out.u16(bindCursorIds.remove());
      } else {
        out.value(unfilled(type));
      }
    }
    results.endOutputValues(request.inputOutputBinds);
    return request.lazy || rows(request, entry, results);
  }

  boolean fetch(Request request, ResultWriter results) throws IOException {
    CursorTable.Entry entry = cursors.find(request.cursorId);
    return entry == null
        ? results.fetchError(CursorTable.unknown(request.cursorId))
        : rows(request, entry, results);
  }

  private static boolean rows(Request request, CursorTable.Entry entry, ResultWriter results)
      throws IOException {
    try {
      results.rows(request, entry.cursor);
      return true;
    } catch (BatonException e) {
      return results.fetchError(e);
    }
  }

  private CursorTable.Entry obtained(Request request) throws BatonException {
    CursorTable.Entry entry = cursors.obtain(request.cursorId);
    request.cursorId = entry.id;
    entry.suspended = false;
    return entry;
  }

  private CursorTable.Entry resumed(Request request) throws BatonException {
    CursorTable.Entry entry = cursors.find(request.cursorId);
    if (entry == null || !entry.suspended) {
      throw new BatonException(
          ErrorNumbers.RESULT_NOT_SUSPENDED,
          "Result set " + request.cursorId + " was not suspended, so it cannot be resumed.");
    }
    entry.suspended = false;
    return entry;
  }

  private void run(Request request, CursorTable.Entry entry) throws BatonException {
    switch (request.command) {
      case NEW_QUERY -> {
        session.setClientInfo(request.secondText);
        entry.prepare(request.text);
        entry.cursor.execute(request.inputBinds);
      }
      case RE_EXECUTE_QUERY -> {
        if (entry.sql == null) {
          cursors.abort(entry.id);
          throw CursorTable.unknown(entry.id);
        }
        entry.cursor.execute(request.inputBinds);
      }
      case RESUME_RESULT_SET, FETCH_FROM_BIND_CURSOR -> {}
      default ->
          throw new BatonException(
              ErrorNumbers.NOT_IMPLEMENTED,
              "Metadata lists are not supported. Query the database's own catalog instead.");
    }
  }

  /** What clients expect for an output bind that the database did not fill. */
  private static Bind unfilled(BindType type) {
    return switch (type) {
      case INTEGER -> Bind.ofInteger("", 0);
      case DOUBLE -> Bind.ofDouble("", 0, 0, 0);
      case DATE -> Bind.ofDate("", NO_DATE);
      case BLOB, CLOB -> Bind.ofBytes("", Bind.Type.BLOB, new byte[0]);
      default -> Bind.ofString("", "");
    };
  }
}
