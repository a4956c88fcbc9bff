package io.baton.server.session;

import io.baton.config.BindConfig;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.OutputBind;
import io.baton.core.connection.StatementKind;
import io.baton.core.event.EventType;
import io.baton.core.protocol.ResultSink;
import io.baton.core.protocol.SessionCursor;
import io.baton.rudiments.SqlSyntax;
import io.baton.server.pool.PooledConnection;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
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

  private List<OutputBind> outputs = List.of();
  private @Nullable OpenResult result;
  private boolean handledByServer;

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
  public void execute(List<Bind> binds, List<OutputBind> wanted) throws BatonException {
    long start = Ticks.now();
    session.countQuery();
    String outcome = "";
    try {
      discardResult();
      run(binds, wanted);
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

  private void run(List<Bind> binds, List<OutputBind> wanted) throws BatonException {
    Statement analysed = analyse();
    Set<SqlSyntax> syntax = analysed.dialect.syntax();
    services.gatekeeper().checkAsSent(sql, syntax, session.identity());
    BindRewriter.Rewritten rewritten = analysed.withBinds(binds, wanted, lease);
    services.gatekeeper().checkFinal(rewritten.sql(), syntax, session.identity());
    handledByServer = transactions.intercept(analysed.kind);
    if (handledByServer) {
      return;
    }
    transactions.beforeStatement(analysed.kind);
    try {
      result = lease.call(connection -> executeInDatabase(connection, rewritten));
      outputs = rewritten.outputs();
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
          sql, StatementKind.of(sql, Set.of()), new Dialect(Set.of(), "?", "?", true), binds);
    }
    if (statement == null) {
      statement =
          lease.call(
              connection -> {
                var dialect =
                    new Dialect(
                        connection.syntax(),
                        connection.bindFormat(),
                        connection.cursorBindFormat(),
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

  private OpenResult executeInDatabase(DatabaseConnection connection, BindRewriter.Rewritten query)
      throws BatonException {
    DatabaseCursor target = open(connection);
    if (!query.sql().equals(prepared)) {
      prepared = null;
      target.prepareQuery(query.sql());
      prepared = query.sql();
    }
    target.inputBinds(query.binds());
    target.outputBinds(query.outputs());
    target.executeQuery(query.sql());
    return new OpenResult(target);
  }

  private void checkColumnCount() throws BatonException {
    int count = columns().size();
    long limit = lease.connectString().number("maxcolumncount", -1);
    if (limit >= 0 && count > limit) {
      discardResult();
      throw new BatonException(
          ErrorNumbers.TOO_MANY_COLUMNS,
          "The result has too many columns for maxcolumncount. (%d>%d)".formatted(count, limit));
    }
  }

  private void discardResult() throws BatonException {
    DatabaseCursor open = result == null ? null : cursor;
    result = null;
    outputs = List.of();
    handledByServer = false;
    if (open != null) {
      lease.run(connection -> open.cleanUpData());
      transactions.observeDatabase();
    }
  }

  @Override
  public Optional<Bind> outputValue(int index) throws BatonException {
    DatabaseCursor open = cursor;
    return open == null || index >= outputs.size()
        ? Optional.empty()
        : lease.call(connection -> open.outputValue(outputs.get(index)));
  }

  @Override
  public void moveOutputCursor(int index, SessionCursor target) throws BatonException {
    DatabaseCursor open = cursor;
    var receiver = (Cursor) target;
    if (open != null && index < outputs.size()) {
      receiver.detach(null);
      lease.run(
          connection -> {
            receiver.cursor = open.outputCursor(outputs.get(index)).orElse(null);
            receiver.result = receiver.cursor == null ? null : new OpenResult(receiver.cursor);
          });
    }
  }

  @Override
  public boolean nextResultSet() throws BatonException {
    OpenResult finished = result;
    if (finished == null || cursor == null) {
      return false;
    }
    result = null;
    try {
      DatabaseCursor source = finished.source;
      if (lease.call(connection -> source.nextResultSet())) {
        result = lease.call(connection -> new OpenResult(source));
      } else {
        lease.run(connection -> source.cleanUpData());
      }
    } finally {
      transactions.observeDatabase();
    }
    return result != null;
  }

  @Override
  public void serve(List<Column> columns, List<List<@Nullable String>> rows) throws BatonException {
    discardResult();
    result = new OpenResult(new TableCursor(columns, rows));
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
    try {
      return result == null ? 0 : result.advance(lease, maxRows, sink);
    } catch (BatonException e) {
      report(e);
      transactions.observeDatabase();
      throw e;
    }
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
    return result == null ? List.of() : result.columns;
  }

  @Override
  public long totalRows() {
    return result == null ? DatabaseCursor.UNKNOWN_COUNT : result.totalRows;
  }

  @Override
  public long affectedRows() {
    return result == null ? DatabaseCursor.UNKNOWN_COUNT : result.affectedRows;
  }

  @Override
  public long position() {
    return result == null ? 0 : result.position();
  }

  boolean hasRowsLeft() {
    return result != null && result.hasRowsLeft();
  }

  /** Lets the connector cancel a result that nobody will read. */
  void abandon() {
    DatabaseCursor open = cursor;
    if (hasRowsLeft() && open != null) {
      result = null;
      quietly(connection -> open.abandon());
    }
  }

  /** Gives up the database side. The statement can be executed again. */
  void detach(@Nullable BatonException reason) {
    if (result != null) {
      result.cutOff(reason);
    }
    DatabaseCursor open = cursor;
    cursor = null;
    prepared = null;
    statement = null;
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
