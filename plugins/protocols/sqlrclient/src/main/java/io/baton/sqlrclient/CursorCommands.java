package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.SessionCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The commands that work on a cursor. Each returns whether the session can go on. */
final class CursorCommands {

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
    var bindCursors = new HashMap<OutputBind, CursorTable.Entry>();
    List<Bind> values;
    try {
      for (OutputBind output : request.outputBinds) {
        if (output.type() == OutputBind.Type.CURSOR) {
          bindCursors.put(output, cursors.obtain(Request.NEW_CURSOR));
        }
      }
      run(request, entry, generation);
      values = takeOutputs(request.outputBinds, entry.cursor, bindCursors);
    } catch (BatonException e) {
      bindCursors.values().forEach(reserved -> cursors.abort(reserved.id));
      throw e;
    }

    var results = new ResultWriter(out, generation);
    results.header(request, entry.cursor);
    int index = 0;
    for (; index < values.size() && request.outputBinds.get(index).input().isEmpty(); index++) {
      CursorTable.Entry bindCursor = bindCursors.get(request.outputBinds.get(index));
      if (bindCursor == null) {
        out.value(values.get(index));
      } else {
        out.u16(WireWriter.CURSOR_DATA);
        out.u16(bindCursor.id);
      }
    }
    results.endOutputValues();
    results.inputOutputValues(values.subList(index, values.size()));
    return request.lazy || rows(request, entry, results);
  }

  private static List<Bind> takeOutputs(
      List<OutputBind> outputs,
      SessionCursor cursor,
      Map<OutputBind, CursorTable.Entry> bindCursors)
      throws BatonException {
    var values = new ArrayList<Bind>(outputs.size());
    for (int i = 0; i < outputs.size(); i++) {
      OutputBind output = outputs.get(i);
      CursorTable.Entry bindCursor = bindCursors.get(output);
      Optional<Bind> value = bindCursor == null ? cursor.outputValue(i) : Optional.empty();
      if (bindCursor != null) {
        cursor.moveOutputCursor(i, bindCursor.cursor);
      }
      values.add(
          value.isPresent()
              ? OutputValues.convert(value.get(), output)
              : output.input().orElse(OutputValues.unfilled(output)));
    }
    return values;
  }

  /** The first step of NEXT_RESULT_SET: whether there is one. */
  boolean moveToNextResult(int cursorId) throws BatonException {
    CursorTable.Entry entry = cursors.find(cursorId);
    return entry != null && entry.cursor.nextResultSet();
  }

  boolean fetch(Request request, ResultWriter results) throws IOException {
    CursorTable.Entry entry = cursors.find(request.cursorId);
    return entry == null
        ? results.fetchError(session.reported(CursorTable.unknown(request.cursorId)))
        : rows(request, entry, results);
  }

  private boolean rows(Request request, CursorTable.Entry entry, ResultWriter results)
      throws IOException {
    try {
      results.rows(request, entry.cursor);
      return true;
    } catch (BatonException e) {
      return results.fetchError(session.reported(e));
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

  private void run(Request request, CursorTable.Entry entry, Generation generation)
      throws BatonException {
    switch (request.command) {
      case NEW_QUERY -> {
        session.setClientInfo(request.secondText);
        entry.prepare(request.text);
        execute(request, entry, generation);
      }
      case RE_EXECUTE_QUERY -> {
        if (entry.sql == null) {
          cursors.abort(entry.id);
          throw CursorTable.unknown(entry.id);
        }
        execute(request, entry, generation);
      }
      case RESUME_RESULT_SET -> {}
      // The request does not say, and the client would not read descriptions that it does not want.
      case NEXT_RESULT_SET -> request.wantsColumnInfo = entry.wantsColumnInfo;
      case FETCH_FROM_BIND_CURSOR -> entry.wantsColumnInfo = request.wantsColumnInfo;
      default -> MetadataLists.serve(request, generation, session.database(), entry.cursor);
    }
  }

  private static void execute(Request request, CursorTable.Entry entry, Generation generation)
      throws BatonException {
    entry.wantsColumnInfo = request.wantsColumnInfo;
    entry.cursor.execute(
        request.inputBinds,
        request.outputBinds.isEmpty()
            ? List.of()
            : request.outputBinds.stream()
                .map(output -> OutputValues.asMeant(output, generation))
                .toList());
  }
}
