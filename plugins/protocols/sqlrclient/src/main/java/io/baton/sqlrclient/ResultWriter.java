package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.protocol.SessionCursor;
import java.io.IOException;
import java.util.List;

/** Writes a result: its header, column descriptions, output values and rows. */
final class ResultWriter {
  private static final int END_BIND_VARS = 8;
  private static final int END_RESULT_SET = 8;
  private static final int END_RESULT_SET_VERSION_1 = 3;
  private static final int FETCH_ERROR = 9;

  private static final List<Column.Flag> FLAG_ORDER =
      List.of(
          Column.Flag.NULLABLE,
          Column.Flag.PRIMARY_KEY,
          Column.Flag.UNIQUE,
          Column.Flag.PART_OF_KEY,
          Column.Flag.UNSIGNED,
          Column.Flag.ZERO_FILLED,
          Column.Flag.BINARY,
          Column.Flag.AUTO_INCREMENT);

  private final WireWriter out;
  private final Generation generation;

  ResultWriter(WireWriter out, Generation generation) {
    this.out = out;
    this.generation = generation;
  }

  /** Everything before the output values. */
  void header(Request request, SessionCursor cursor) throws IOException {
    out.ok();
    out.u16(request.cursorId);
    boolean resumed = request.command == Command.RESUME_RESULT_SET;
    optionalCount(resumed ? Math.max(cursor.position() - 1, 0) : -1);
    optionalCount(cursor.totalRows());
    optionalCount(Math.max(cursor.affectedRows(), 0));
    boolean describe = request.wantsColumnInfo && !cursor.wasHandledByServer();
    out.flag16(describe);
    out.u32(cursor.columns().size());
    if (describe) {
      columns(cursor.columns());
    }
  }

  private void optionalCount(long count) throws IOException {
    out.flag16(count >= 0);
    if (count >= 0) {
      out.u64(count);
    }
  }

  private void columns(List<Column> columns) throws IOException {
    boolean byName = false;
    for (Column column : columns) {
      byName |= TypeIds.of(column.type(), generation) == TypeIds.NONE;
    }
    out.flag16(byName);
    for (Column column : columns) {
      out.str16(column.name());
      if (byName) {
        out.str16(column.type());
      } else {
        out.u16(TypeIds.of(column.type(), generation));
      }
      out.u32(column.length());
      out.u32(column.precision());
      out.u32(column.scale());
      for (Column.Flag flag : FLAG_ORDER) {
        out.flag16(column.is(flag));
      }
      if (!generation.isVersion1()) {
        out.str16(column.table());
      }
    }
  }

  void endOutputValues() throws IOException {
    out.u16(END_BIND_VARS);
  }

  void inputOutputValues(List<Bind> values) throws IOException {
    if (!generation.isVersion1()) {
      for (Bind value : values) {
        out.value(value);
      }
      out.u16(END_BIND_VARS);
    }
  }

  /** The client stops reading after the last row that it asked for, so a full batch has no end. */
  void rows(Request request, SessionCursor cursor) throws BatonException, IOException {
    cursor.skip(request.skipRows);
    if (cursor.fetch(request.fetchRows, out) < request.fetchRows) {
      out.u16(generation.isVersion1() ? END_RESULT_SET_VERSION_1 : END_RESULT_SET);
    }
  }

  /**
   * Reports an error where a row would begin, and returns whether the session can go on. Version 1
   * has no way to say it, and an end tag would pass a short result off as whole, so it is closed.
   */
  boolean fetchError(BatonException error) throws IOException {
    if (generation.isVersion1()) {
      return false;
    }
    out.u16(FETCH_ERROR);
    out.error(error);
    return !error.isFatal();
  }
}
