package io.baton.mywire.spi;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.SessionCursor;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Markers;
import io.baton.mywire.wire.Payload;
import io.baton.mywire.wire.Status;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands of the binary protocol. Each body starts behind the command's number. */
final class PreparedStatements {
  /** MySQL's default for max_prepared_stmt_count. */
  private static final int MAX_STATEMENTS = 16_382;

  private static final int READ_ONLY_CURSOR = 1;

  /** A client's unused long data may fill this many values of the largest size. */
  private static final int LONG_VALUES = 4;

  private final ClientSession session;
  private final Backend backend;
  private final Results results;
  private final Map<Integer, Prepared> statements = new HashMap<>();
  private int lastId;
  private long longDataBytes;

  PreparedStatements(ClientSession session, Backend backend, Results results) {
    this.session = session;
    this.backend = backend;
    this.results = results;
  }

  void prepare(String text, Reply reply) throws BatonException, IOException {
    List<String> texts = results.split(text, false);
    var statement = new Prepared(texts.isEmpty() ? "" : texts.get(0), backend.dialect());
    int maxBinds = Math.min(session.limits().maxBindCount(), Character.MAX_VALUE);
    if (statement.parameterCount > maxBinds) {
      throw new BatonException(
          ErrorNumbers.TOO_MANY_BINDS,
          "The statement has more markers than maxbindcount, which is " + maxBinds + ".");
    } else if (statements.size() >= MAX_STATEMENTS) {
      throw Errors.of(
          1461,
          "42000",
          "A client can have " + MAX_STATEMENTS + " prepared statements. Close some.");
    }
    DatabaseCursor.Description description =
        backend.describe(statement.outline, statement.sql, statement.nullBinds());
    statement.expect(description.parameterTypes());
    List<Column> columns = description.columns();
    statements.put(++lastId, statement);
    reply.send(
        Payload.of(Payload.OK)
            .int32(lastId)
            .int16(columns.size())
            .int16(statement.parameterCount)
            .int8(0)
            .int16(0));
    results.definitions(
        backend.fields(Collections.nCopies(statement.parameterCount, Column.of("?", "VARCHAR"))),
        0,
        reply);
    results.definitions(backend.fields(columns), 0, reply);
  }

  void execute(Body body, Reply reply) throws BatonException, IOException {
    Prepared statement = find(body.int32(), "mysqld_stmt_execute");
    boolean wantsCursor = (body.int8() & READ_ONLY_CURSOR) != 0;
    List<Bind> binds;
    try {
      // The number of iterations is always 1.
      binds = statement.readBinds(body.skip(Integer.BYTES), session.limits());
    } finally {
      release(statement);
    }
    SessionCursor cursor = session.openCursor();
    try {
      backend.start(cursor, statement.outline, statement.sql, binds);
      if (wantsCursor && !cursor.columns().isEmpty() && !statement.outline.verb.equals("call")) {
        statement.fields = results.header(cursor, Status.CURSOR_EXISTS, reply);
        statement.cursor = cursor;
      } else {
        results.send(cursor, statement.outline, true, false, reply);
      }
    } finally {
      if (statement.cursor == null) {
        cursor.close();
      }
    }
  }

  void fetch(Body body, Reply reply) throws BatonException, IOException {
    Prepared statement = find(body.int32(), "mysqld_stmt_fetch");
    long wanted = body.integer(Integer.BYTES);
    if (statement.cursor == null) {
      throw Errors.of(1421, "HY000", "The statement has no open cursor. Execute it first.");
    }
    boolean ended = true;
    try {
      ended = RowPackets.send(statement.cursor, wanted, statement.fields, true, reply) < wanted;
    } finally {
      if (ended) {
        statement.closeCursor();
      }
    }
    reply.send(
        Payload.eof(backend.status() | (ended ? Status.LAST_ROW_SENT : Status.CURSOR_EXISTS)));
  }

  void addLongData(Body body) throws BatonException {
    Prepared statement = statements.get(body.int32());
    int index = body.int16();
    if (statement != null) {
      long before = statement.longDataBytes();
      if (longDataBytes + body.remaining()
          > (long) LONG_VALUES * Markers.largestValue(session.limits())) {
        statement.failLongData(Markers.tooLong(session.limits()));
      }
      statement.addLongData(index, body.bytes(body.remaining()));
      longDataBytes += statement.longDataBytes() - before;
    }
  }

  @Nullable Markers markersOf(int id) {
    return statements.get(id);
  }

  /** Fails the statement's next execution. */
  void refuseValues(int id) {
    Prepared statement = statements.get(id);
    if (statement != null) {
      longDataBytes -= statement.longDataBytes();
      statement.failLongData(Markers.tooLong(session.limits()));
    }
  }

  void reset(Body body, Reply reply) throws BatonException, IOException {
    release(find(body.int32(), "mysqld_stmt_reset"));
    reply.send(Payload.ok(backend.status()));
  }

  void close(Body body) throws BatonException {
    Prepared statement = statements.remove(body.int32());
    if (statement != null) {
      release(statement);
    }
  }

  private void release(Prepared statement) {
    longDataBytes -= statement.longDataBytes();
    statement.forgetLongData();
    statement.closeCursor();
  }

  private Prepared find(int id, String command) throws BatonException {
    Prepared statement = statements.get(id);
    if (statement == null) {
      throw Errors.unknownStatement(id, command);
    }
    return statement;
  }
}
