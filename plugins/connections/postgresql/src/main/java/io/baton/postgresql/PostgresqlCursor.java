package io.baton.postgresql;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import io.baton.jdbc.Statements;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement in the extended protocol. It is given a name, and so kept, when it runs again. */
final class PostgresqlCursor extends DatabaseCursor {
  private static final String UNNAMED = "";

  /** An unwanted result is read to its end, unless this much more comes and it can be cancelled. */
  private static final long DISCARD_BEFORE_CANCELLING = 4 << 20;

  /** The prepared statement's result has changed shape, or the client has deallocated it. */
  private static final Set<String> STALE_STATEMENT_STATES = Set.of("0A000", "26000");

  private final PostgresqlConnection connection;
  private final Backend backend;
  private final ColumnCatalog catalog;
  private final boolean decodesBlobs;
  private final boolean readsWholeResult;

  private boolean onlyReads;
  private boolean ranBefore;
  private String name = UNNAMED;
  private long namedAtDeallocation;
  private List<Bind> binds = List.of();
  private List<Field> fields = List.of();
  private List<Column> columns = List.of();
  private @Nullable Result result;
  private @Nullable ByteBuffer row;

  PostgresqlCursor(
      PostgresqlConnection connection,
      Backend backend,
      ColumnCatalog catalog,
      ConnectString settings) {
    this.connection = connection;
    this.backend = backend;
    this.catalog = catalog;
    this.decodesBlobs = settings.flag("decodeblobs", true);
    this.readsWholeResult = settings.number("fetchatonce", -1) == 0;
  }

  @Override
  public boolean supportsBinds() {
    return true;
  }

  @Override
  public void prepareQuery(String sql) throws BatonException {
    close();
    PostgresqlConnection.refuseZeroByte(sql);
    ranBefore = false;
    onlyReads = Statements.onlyReads(sql, connection.syntax());
  }

  @Override
  public void inputBinds(List<Bind> values) {
    binds = values;
  }

  @Override
  public void executeQuery(String sql) throws BatonException {
    cleanUpData();
    var parameters = new Parameters(binds);
    binds = List.of();
    backend.settle();
    if (namedAtDeallocation != backend.deallocations()) {
      name = UNNAMED;
    }
    if (name.equals(UNNAMED) || !executeNamed(parameters)) {
      parseAndExecute(sql, parameters);
    }
  }

  /** False if the statement is stale. The server then refused to bind it, so nothing has run. */
  private boolean executeNamed(Parameters parameters) throws BatonException {
    Result answer = backend.send(out -> bindAndExecute(out, name, parameters, false));
    try {
      read(answer);
      return true;
    } catch (BatonException e) {
      if (answer.bound || !STALE_STATEMENT_STATES.contains(e.sqlState().orElse(""))) {
        throw e;
      }
      dropName();
      if (backend.inTransaction()) {
        throw e;
      }
      return false;
    }
  }

  private void parseAndExecute(String sql, Parameters parameters) throws BatonException {
    boolean describedFirst = catalog.runsQueries();
    if (describedFirst) {
      Result description =
          backend.send(
              out -> {
                parse(out, UNNAMED, sql);
                out.begin('D').int8('S').text(UNNAMED).end();
              });
      description.finish();
      describe(description);
    }
    String newName = ranBefore ? backend.newStatementName() : UNNAMED;
    namedAtDeallocation = backend.deallocations();
    ranBefore = true;
    Result answer =
        backend.send(
            out -> {
              parse(out, newName, sql);
              bindAndExecute(out, newName, parameters, true);
            });
    try {
      read(answer);
      if (!describedFirst || !fields.equals(answer.fields)) {
        describe(answer);
      }
      name = newName;
    } catch (BatonException e) {
      if (answer.parsed && !newName.equals(UNNAMED)) {
        backend.closeStatementLater(newName);
      }
      throw e;
    }
  }

  private static void parse(Wire out, String statement, String sql) {
    out.begin('P').text(statement).text(sql).int16(0).end();
  }

  private static void bindAndExecute(
      Wire out, String statement, Parameters parameters, boolean describe) {
    parameters.write(out, statement);
    if (describe) {
      out.begin('D').int8('P').text(UNNAMED).end();
    }
    out.begin('E').text(UNNAMED).int32(0).end();
  }

  private void read(Result answer) throws BatonException {
    result = answer;
    try {
      // A write is not over, nor committed, until its last row has been read.
      answer.readAhead(readsWholeResult || !onlyReads);
    } catch (BatonException e) {
      answer.discard(0);
      result = null;
      throw e;
    }
  }

  private void describe(Result answer) throws BatonException {
    fields = Objects.requireNonNullElse(answer.fields, List.of());
    columns = catalog.describe(fields);
  }

  @Override
  public long totalRows() {
    return result == null ? UNKNOWN_COUNT : result.totalRows();
  }

  @Override
  public long affectedRows() {
    return result == null ? UNKNOWN_COUNT : result.affectedRows;
  }

  @Override
  public List<Column> returnColumnInfo() {
    return columns;
  }

  @Override
  public boolean fetchRow() throws BatonException {
    row = result == null ? null : result.nextRow();
    return row != null;
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    ByteBuffer body = requireNonNull(row);
    byte[] bytes = body.array();
    int count = body.getShort();
    for (int i = 0; i < count; i++) {
      int length = body.getInt();
      if (length < 0) {
        sink.nullField();
      } else {
        int offset = body.arrayOffset() + body.position();
        body.position(body.position() + length);
        boolean decode = decodesBlobs && fields.get(i).typeOid() == ColumnCatalog.BYTEA_OID;
        sink.field(bytes, offset, decode ? Bytea.decode(bytes, offset, length) : length);
      }
    }
  }

  /** Inside a transaction the result is read to its end, since a cancel would abort that. */
  @Override
  public void cleanUpData() throws BatonException {
    discard(!backend.inTransaction());
  }

  @Override
  public void abandon() throws BatonException {
    discard(true);
  }

  private void discard(boolean mayCancel) throws BatonException {
    Result unwanted = result;
    result = null;
    row = null;
    if (unwanted != null && !unwanted.discard(DISCARD_BEFORE_CANCELLING)) {
      if (mayCancel) {
        backend.cancel();
      }
      unwanted.discard(Long.MAX_VALUE);
    }
  }

  private void dropName() {
    if (!name.equals(UNNAMED)) {
      backend.closeStatementLater(name);
      name = UNNAMED;
    }
  }

  @Override
  public void close() throws BatonException {
    dropName();
    cleanUpData();
  }
}
