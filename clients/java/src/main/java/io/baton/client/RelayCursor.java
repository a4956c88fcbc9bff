package io.baton.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs one statement at a time and reads its rows, forwards. Columns and rows count from 0, bind
 * positions from 1. A cursor outlives sessions; like its connection, it is for one thread at a
 * time.
 */
public final class RelayCursor implements AutoCloseable {
  private static final int NEED_NEW_CURSOR = 0;
  private static final int DONT_NEED_NEW_CURSOR = 1;
  private static final int JDBC_LIST_FORMAT = 4;
  private static final long NO_FREE_CURSOR = 900000;

  private final RelayConnection connection;
  private final Map<String, BindValue> binds = new LinkedHashMap<>();
  private final OutputBinds outputs = new OutputBinds();
  private final RowBuffer rows = new RowBuffer();
  private byte @Nullable [] sql;
  private int resultBufferSize;
  private boolean columnInfo = true;
  private boolean closed;
  private @Nullable Result result;

  // The server's cursor. Its id means nothing in any other session.
  private @Nullable Session owner;
  private int id = Session.NO_CURSOR;
  private boolean preparedOnServer;
  private String sentClientInfo = "";

  RelayCursor(RelayConnection connection) {
    this.connection = connection;
  }

  /** Sets the statement for later executions and clears the binds. Nothing is sent yet. */
  public RelayCursor prepare(String statement) {
    return prepareEncoded(statement.getBytes(UTF_8));
  }

  /** As {@link #prepare}, for text that is already in the database's character set. */
  public RelayCursor prepareEncoded(byte[] statement) {
    sql = statement.clone();
    preparedOnServer = false;
    return clearBinds();
  }

  /**
   * Sets a bind variable until it is set again or cleared. The name has no marker: {@code "id"} for
   * {@code :id}, {@code "1"} for {@code $1} or the first {@code ?}.
   */
  public RelayCursor bind(String name, BindValue value) {
    if (binds.size() == WireOutput.MAX_U16 && !binds.containsKey(name)) {
      throw new IllegalArgumentException("The protocol allows 65535 binds in one statement.");
    }
    WireOutput.fitting16("The bind name", name.getBytes(UTF_8));
    binds.put(name, Objects.requireNonNull(value, "Use BindValue.NULL for NULL."));
    return this;
  }

  public RelayCursor bind(String name, @Nullable String value) {
    return bind(name, BindValue.text(value));
  }

  public RelayCursor bind(String name, long value) {
    return bind(name, BindValue.integer(value));
  }

  public RelayCursor bind(String name, double value) {
    return bind(name, BindValue.decimal(value));
  }

  /**
   * Asks for a variable's value after each execution. {@code capacity} is the most bytes expected
   * of text.
   */
  public RelayCursor bindOutput(String name, OutputType type, int capacity) {
    outputs.defineOutput(name, type, capacity);
    return this;
  }

  /**
   * As {@link #bindOutput}, for text, a number or a date that also goes in. NULL comes back as
   * text.
   */
  public RelayCursor bindInputOutput(String name, BindValue value, int capacity) {
    outputs.defineInputOutput(name, value, capacity);
    return this;
  }

  /** An output of the latest execution, in the form of a field, or null for NULL. */
  public byte @Nullable [] outputBytes(String name) {
    return outputs.value(name);
  }

  /** An output decoded as UTF-8, or null for NULL. */
  public @Nullable String outputString(String name) {
    byte[] value = outputs.value(name);
    return value == null ? null : new String(value, UTF_8);
  }

  /** Takes the result behind an {@link OutputType#CURSOR} output, once. The caller closes it. */
  public RelayCursor outputCursor(String name) throws RelayException {
    Session session = openSession();
    int taken = outputs.takeCursorId(name);
    RelayCursor cursor =
        connection.cursor().setResultBufferSize(resultBufferSize).setColumnInfo(columnInfo);
    cursor.owner = session;
    cursor.result =
        session.attempt(
            () ->
                cursor.readResult(
                    session,
                    session
                        .request(Command.FETCH_FROM_BIND_CURSOR)
                        .u16(taken)
                        .u16(columnInfo ? 1 : 0)));
    return cursor;
  }

  public RelayCursor clearBinds() {
    outputs.clear();
    binds.clear();
    return this;
  }

  /**
   * Sets how many rows each request asks for; 0, the default, asks for all. Rows are read from the
   * socket as {@link #next} advances, so even 0 needs little memory. But any other request on the
   * connection must first take in the rest of those asked for.
   */
  public RelayCursor setResultBufferSize(int rowCount) {
    if (rowCount < 0) {
      throw new IllegalArgumentException("The result buffer size cannot be negative.");
    }
    resultBufferSize = rowCount;
    return this;
  }

  public int resultBufferSize() {
    return resultBufferSize;
  }

  /** Sets whether later executions ask for {@link #columns}; they do by default. */
  public RelayCursor setColumnInfo(boolean wanted) {
    columnInfo = wanted;
    return this;
  }

  /** Prepares and executes a statement that has no binds. */
  public RelayCursor execute(String statement) throws RelayException {
    return prepare(statement).execute();
  }

  /** Executes the prepared statement with the current binds, dropping any unread rows. */
  public RelayCursor execute() throws RelayException {
    byte[] statement = sql;
    if (statement == null) {
      throw new IllegalStateException("There is no statement to execute; call prepare() first.");
    }
    Session session = startOver();
    result =
        session.attempt(
            () -> {
              WireOutput request = writeQuery(session, statement);
              preparedOnServer = false;
              Result reply = readResult(session, request);
              preparedOnServer = true;
              return reply;
            });
    return this;
  }

  private WireOutput writeQuery(Session session, byte[] statement) throws RelayException {
    WireOutput out;
    // Client info travels only with the statement's text.
    if (preparedOnServer && sentClientInfo.equals(connection.clientInfo())) {
      out = session.request(Command.RE_EXECUTE_QUERY).u16(id);
    } else {
      out = requestOnCursor(session, Command.NEW_QUERY);
      sentClientInfo = connection.clientInfo();
      out.str64(sentClientInfo.getBytes(UTF_8)).str32(statement);
    }
    out.u16(binds.size());
    for (Map.Entry<String, BindValue> bind : binds.entrySet()) {
      bind.getValue().writeTo(out.str16(bind.getKey().getBytes(UTF_8)));
    }
    outputs.writeTo(out);
    return out.u16(columnInfo ? 1 : 0);
  }

  private WireOutput requestOnCursor(Session session, Command command) throws RelayException {
    WireOutput out = session.request(command);
    return id == Session.NO_CURSOR
        ? out.u16(NEED_NEW_CURSOR)
        : out.u16(DONT_NEED_NEW_CURSOR).u16(id);
  }

  /**
   * Makes a list of database objects the cursor's result.
   *
   * @param object the table, procedure or type, for the lists that are of one; otherwise empty
   * @param pattern a {@code LIKE} pattern for the names listed; empty for all
   */
  public RelayCursor list(ObjectList kind, String object, String pattern) throws RelayException {
    Session session = startOver();
    preparedOnServer = false;
    result =
        session.attempt(
            () -> {
              WireOutput request = requestOnCursor(session, kind.command);
              request.u16(JDBC_LIST_FORMAT).str32(pattern.getBytes(UTF_8));
              return readResult(
                  session, kind.needsObject ? request.str32(object.getBytes(UTF_8)) : request);
            });
    return this;
  }

  /** Drops the result and moves to the statement's next one. False if it has no other. */
  public boolean nextResultSet() throws RelayException {
    Session session = openSession();
    dropResult();
    return session.attempt(
        () -> {
          WireOutput request = session.request(Command.NEXT_RESULT_SET).u16(id);
          RelayException error = session.send();
          if (error != null) {
            throw error;
          }
          result = session.in.bool() ? readResult(session, request) : null;
          return result != null;
        });
  }

  private Session openSession() throws RelayException {
    if (owner == null || !owner.isOpen() || id == Session.NO_CURSOR) {
      throw new RelayException(
          0,
          "The statement's results are gone; execute it again.",
          owner != null && !owner.isOpen(),
          null);
    }
    return owner;
  }

  private Result readResult(Session session, WireOutput request)
      throws IOException, RelayException {
    request.u64(0).u64(resultBufferSize); // not lazy: the first rows come with the reply
    RelayException error = session.send();
    id = Session.NO_CURSOR;
    if (error == null) {
      id = session.in.u16();
      return new Result(session, id, rows, outputs, resultBufferSize);
    }
    if (!error.isSessionLost() && error.number() != NO_FREE_CURSOR) {
      try {
        id = session.in.u16();
      } catch (IOException refusedAndClosed) {
        throw session.lose(error, refusedAndClosed);
      }
    }
    throw error;
  }

  /**
   * Moves to the next row. False means that the result is complete: one that was cut short for any
   * reason throws instead.
   */
  public boolean next() throws RelayException {
    return result().next(resultBufferSize);
  }

  /** Makes the following {@link #next} pass over rows. Those not yet asked for are never sent. */
  public RelayCursor skip(long rowCount) {
    if (rowCount < 0) {
      throw new IllegalArgumentException("A cursor cannot move backwards.");
    }
    result().skip(rowCount);
    return this;
  }

  /** The current row's index in the whole result, skipped and resumed rows included. */
  public long rowIndex() {
    return result().rowIndex();
  }

  public boolean isNull(int column) {
    return currentRow().isNull(column);
  }

  /** The size of a field in bytes; 0 for NULL. */
  public int length(int column) {
    return currentRow().length(column);
  }

  /** A copy of a field as the database sent it, or null for NULL. */
  public byte @Nullable [] getBytes(int column) {
    return currentRow().bytes(column);
  }

  /** A field decoded as UTF-8, or null for NULL. */
  public @Nullable String getString(int column) {
    return currentRow().text(column);
  }

  /** The number of columns; 0 for a statement that returns no rows. */
  public int columnCount() {
    return result().header.columnCount();
  }

  /** The columns of the result; empty when column info is off. */
  public List<Column> columns() {
    return result().header.columns();
  }

  /** How many rows the statement inserted, updated or deleted, if the database says. */
  public OptionalLong affectedRows() {
    return result().header.affectedRows();
  }

  /** How many rows the result has, if the database knows that before they are fetched. */
  public OptionalLong totalRows() {
    return result().header.totalRows();
  }

  /**
   * Lets the result survive {@link RelayConnection#suspendSession}, and returns its id for {@link
   * #resumeResultSet}. Rows already asked for stay with this cursor, so set a result buffer size.
   */
  public int suspendResultSet() throws RelayException {
    Result suspended = result();
    Session session = owner;
    if (session == null || !session.isOpen() || id == Session.NO_CURSOR) {
      throw new RelayException(
          0,
          "The result set cannot be suspended: it already is, or its session has ended.",
          session == null || !session.isOpen(),
          null);
    }
    return session.attempt(
        () -> {
          int suspendedId = id;
          session.request(Command.SUSPEND_RESULT_SET).u16(suspendedId);
          session.flush();
          suspended.markSuspended();
          forgetServerCursor();
          return suspendedId;
        });
  }

  /** Continues a suspended result, after {@link RelayConnection#resumeSession}. */
  public RelayCursor resumeResultSet(int resultSetId) throws RelayException {
    if (resultSetId < 0 || resultSetId > WireOutput.MAX_U16) {
      throw new IllegalArgumentException("A result set id is a number from 0 to 65535.");
    }
    closeResultSet();
    Session session = startOver();
    result =
        session.attempt(
            () -> {
              WireOutput request = session.request(Command.RESUME_RESULT_SET).u16(resultSetId);
              try {
                return readResult(session, request);
              } catch (RelayException notResumed) {
                forgetServerCursor(); // The id may be another cursor's.
                throw notResumed;
              }
            });
    return this;
  }

  /** Drops the result and frees the server's cursor. The statement and its binds are kept. */
  public void closeResultSet() throws RelayException {
    Result dropped = result;
    dropResult();
    Session session = owner;
    int released = id;
    forgetServerCursor();
    if (session == null || !session.isOpen() || released == Session.NO_CURSOR) {
      return;
    }
    session.attempt(
        () -> {
          session.request(Command.ABORT_RESULT_SET).u16(DONT_NEED_NEW_CURSOR).u16(released);
          // Only an unfinished result holds locks; otherwise this can leave with the next request.
          boolean urgent = dropped != null && !dropped.isEnded();
          if (urgent) {
            session.flush();
          }
          return urgent;
        });
  }

  @Override
  public void close() throws RelayException {
    closed = true;
    closeResultSet();
  }

  private Session startOver() throws RelayException {
    if (closed) {
      throw new IllegalStateException("The cursor is closed.");
    }
    dropResult();
    Session session = connection.session();
    if (!session.equals(owner)) {
      forgetServerCursor();
      owner = session;
    }
    return session;
  }

  private void dropResult() throws RelayException {
    Result dropped = result;
    result = null;
    if (dropped != null) {
      dropped.discard();
    }
    for (int untaken : outputs.dropValues()) {
      if (owner != null && owner.isOpen()) {
        owner.request(Command.ABORT_RESULT_SET).u16(DONT_NEED_NEW_CURSOR).u16(untaken);
      }
    }
  }

  private void forgetServerCursor() {
    id = Session.NO_CURSOR;
    preparedOnServer = false;
  }

  private RowBuffer currentRow() {
    return result().rows;
  }

  private Result result() {
    if (result == null) {
      throw new IllegalStateException("The cursor has no result; execute a statement first.");
    }
    return result;
  }
}
