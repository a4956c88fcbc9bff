package io.baton.server.session;

import io.baton.config.BindConfig;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.StatementKind;
import io.baton.core.event.EventType;
import io.baton.core.protocol.ResultSink;
import io.baton.core.protocol.SessionCursor;
import io.baton.rudiments.SqlSyntax;
import io.baton.server.pool.PooledConnection;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The query pipeline of one cursor: filters, binds, transaction statements, then the connector. */
final class Cursor implements SessionCursor {
  private final Session session;
  private final SessionServices services;
  private final Lease lease;
  private final TransactionControl transactions;

  private String sql = "";
  private @Nullable Statement statement;
  private @Nullable DatabaseCursor cursor;

  /** The text that the connector has prepared, which differs from the client's once rewritten. */
  private @Nullable String prepared;

  private List<Column> columns = List.of();
  private long totalRows = DatabaseCursor.UNKNOWN_COUNT;
  private long affectedRows = DatabaseCursor.UNKNOWN_COUNT;
  private long position;
  private boolean handledByServer;
  private boolean rowsLeft;
  private boolean insideRow;

  /** Why the rest of the result cannot be fetched. */
  private @Nullable BatonException cutOff;

  Cursor(Session session, SessionServices services, Lease lease, TransactionControl transactions) {
    this.session = session;
    this.services = services;
    this.lease = lease;
    this.transactions = transactions;
  }

  @Override
  public void prepare(String text) {
    sql = text;
    statement = null;
    prepared = null;
  }

  @Override
  public void execute(List<Bind> binds) throws BatonException {
    long start = Ticks.now();
    session.countQuery();
    String outcome = "";
    try {
      discardResult();
      run(binds);
    } catch (BatonException e) {
      outcome = e.getMessage();
      report(e);
      throw e;
    } finally {
      services
          .events()
          .raise(EventType.QUERY_EXECUTED, outcome, session.identity(), sql, Ticks.now() - start);
    }
  }

  private void run(List<Bind> binds) throws BatonException {
    Statement analysed = analyse();
    Set<SqlSyntax> syntax = analysed.dialect.syntax();
    services.gatekeeper().checkAsSent(sql, syntax, session.identity());
    BindRewriter.Rewritten rewritten = analysed.withBinds(binds, lease);
    services.gatekeeper().checkFinal(rewritten.sql(), syntax, session.identity());
    handledByServer = transactions.intercept(analysed.kind);
    if (handledByServer) {
      return;
    }
    transactions.beforeStatement(analysed.kind);
    try {
      lease.run(connection -> executeInDatabase(connection, rewritten));
      if (analysed.kind == StatementKind.BEGIN_WITH_OPTIONS) {
        transactions.begunBySql();
      }
    } finally {
      transactions.observeDatabase();
    }
    checkColumnCount();
  }

  private Statement analyse() throws BatonException {
    BindConfig binds = services.config().session().binds();
    if (!lease.isHeld()) {
      // The transaction is lost; all that matters is whether this statement ends it.
      return new Statement(
          sql, StatementKind.of(sql, Set.of()), new Dialect(Set.of(), "?", true), binds);
    }
    if (statement == null) {
      statement =
          lease.call(
              connection -> {
                var dialect =
                    new Dialect(
                        connection.syntax(),
                        connection.bindFormat(),
                        open(connection).supportsBinds());
                return new Statement(sql, connection.classify(sql), dialect, binds);
              });
    }
    return statement;
  }

  private DatabaseCursor open(DatabaseConnection connection) throws BatonException {
    if (cursor == null) {
      cursor = connection.initCursor();
    }
    return cursor;
  }

  private void executeInDatabase(DatabaseConnection connection, BindRewriter.Rewritten query)
      throws BatonException {
    DatabaseCursor target = open(connection);
    if (!query.sql().equals(prepared)) {
      prepared = null;
      target.prepareQuery(query.sql());
      prepared = query.sql();
    }
    target.inputBinds(query.binds());
    target.executeQuery(query.sql());
    columns = target.returnColumnInfo();
    totalRows = target.totalRows();
    affectedRows = target.affectedRows();
    rowsLeft = !columns.isEmpty();
    if (!rowsLeft) {
      target.cleanUpData();
    }
  }

  private void checkColumnCount() throws BatonException {
    int count = columns.size();
    long limit = lease.connectString().number("maxcolumncount", -1);
    if (limit >= 0 && count > limit) {
      discardResult();
      throw new BatonException(
          ErrorNumbers.TOO_MANY_COLUMNS,
          "The result has too many columns for maxcolumncount. (%d>%d)".formatted(count, limit));
    }
  }

  private void discardResult() throws BatonException {
    columns = List.of();
    totalRows = DatabaseCursor.UNKNOWN_COUNT;
    affectedRows = DatabaseCursor.UNKNOWN_COUNT;
    position = 0;
    handledByServer = false;
    cutOff = null;
    endRows();
  }

  private void endRows() throws BatonException {
    DatabaseCursor open = cursor;
    if (rowsLeft && open != null) {
      rowsLeft = false;
      lease.run(connection -> open.cleanUpData());
    }
  }

  @Override
  public void skip(long rows) throws BatonException {
    try {
      advance(rows, null);
    } catch (IOException e) {
      throw new AssertionError("Only a sink throws this.", e);
    }
  }

  @Override
  public long fetch(long maxRows, ResultSink sink) throws BatonException, IOException {
    return advance(maxRows, sink);
  }

  private long advance(long maxRows, @Nullable ResultSink sink) throws BatonException, IOException {
    DatabaseCursor open = cursor;
    if (cutOff != null) {
      throw cutOff;
    } else if (!rowsLeft || open == null || maxRows == 0) {
      return 0;
    }
    try {
      long rows = lease.call(connection -> transfer(open, maxRows, sink));
      if (rows < maxRows) {
        endRows();
      }
      return rows;
    } catch (BatonException e) {
      report(e);
      if (insideRow) {
        throw new IOException("The connector failed in the middle of a row.", e);
      }
      cutOff = e;
      endRows();
      transactions.observeDatabase();
      throw e;
    }
  }

  private long transfer(DatabaseCursor open, long maxRows, @Nullable ResultSink sink)
      throws BatonException, IOException {
    long rows = 0;
    while (rows < maxRows && (sink == null ? open.skipRow() : open.fetchRow())) {
      if (sink != null) {
        insideRow = true;
        sink.startRow();
        open.returnRow(sink);
        sink.endRow();
        insideRow = false;
      }
      rows++;
      position++;
    }
    return rows;
  }

  private void report(BatonException error) {
    services.errors().increment();
    services.events().raise(EventType.DB_ERROR, error.getMessage(), session.identity(), sql, 0);
  }

  @Override
  public boolean wasHandledByServer() {
    return handledByServer;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public long totalRows() {
    return totalRows;
  }

  @Override
  public long affectedRows() {
    return affectedRows;
  }

  @Override
  public long position() {
    return position;
  }

  boolean hasRowsLeft() {
    return rowsLeft;
  }

  /** Lets the connector cancel a result that nobody will read. */
  void abandon() {
    DatabaseCursor open = cursor;
    if (rowsLeft && open != null) {
      rowsLeft = false;
      quietly(connection -> open.abandon());
    }
  }

  /** Gives up the database side. The statement can be executed again. */
  void detach(@Nullable BatonException reason) {
    if (rowsLeft) {
      cutOff = reason;
    }
    DatabaseCursor open = cursor;
    cursor = null;
    prepared = null;
    statement = null;
    rowsLeft = false;
    if (open != null) {
      quietly(connection -> open.close());
    }
  }

  @Override
  public void close() {
    detach(null);
    session.closed(this);
  }

  /** For clean-up, which has no reply in which to report an error. */
  private void quietly(PooledConnection.Action action) {
    try {
      if (lease.isHeld()) {
        lease.run(action);
      }
    } catch (BatonException e) {
      report(e);
    }
  }
}
