package io.baton.mywire.relay;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.protocol.Lane;
import io.baton.core.protocol.LaneStatement;
import io.baton.mywire.wire.Command;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Kill;
import io.baton.mywire.wire.Markers;
import io.baton.mywire.wire.Packet;
import io.baton.mywire.wire.Payload;
import io.baton.mywire.wire.Status;
import io.baton.mywire.wire.Words;
import io.baton.rudiments.SqlSyntax;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The commands of the binary protocol. Statements belong to the client, under numbers of ours. */
final class PreparedStatements {
  /** The database's own default for max_prepared_stmt_count. */
  private static final int MAX_STATEMENTS = 16_382;

  private static final long MAX_TEXT_IN_ALL = 64 << 20;

  /** MariaDB's drivers execute under this number before they have the real one. */
  private static final int LATEST = -1;

  private final Lane lane;
  private final Answers answers;
  private final Exchange exchange;
  private final Executions executions;
  private final Handles handles;
  private final Function<Kill, Step> kills;
  private final Map<Integer, ClientStatement> byId = new HashMap<>();
  private int latestId;
  private long textInAll;

  PreparedStatements(
      Lane lane,
      Answers answers,
      Exchange exchange,
      Executions executions,
      Function<Kill, Step> kills) {
    this.lane = lane;
    this.answers = answers;
    this.exchange = exchange;
    this.executions = executions;
    this.kills = kills;
    handles = new Handles(lane, exchange, executions);
  }

  String pin() {
    return handles.pin();
  }

  void forgetAll() {
    byId.clear();
    textInAll = 0;
    handles.forgetAll();
  }

  /** Always asks the database, so that the client learns of the tables as they are now. */
  Step prepare(Packet command) throws BatonException {
    int id = nextId();
    String sql = command.body().skip(1).rest();
    if (byId.size() >= MAX_STATEMENTS || textInAll > MAX_TEXT_IN_ALL) {
      throw Errors.of(
          1461,
          "42000",
          "A client can have %d prepared statements, with %d MiB of text in all. Close some."
              .formatted(MAX_STATEMENTS, MAX_TEXT_IN_ALL >> 20));
    }
    Set<SqlSyntax> syntax = executions.syntax();
    boolean isKill = Kill.in(sql, syntax) != null;
    LaneStatement admitted = lane.admit(sql, syntax);
    return () -> {
      if (!isKill && !lane.connect(admitted, false)) {
        return false;
      } else if (isKill || admitted.sql().isBlank()) {
        add(id, new ClientStatement(sql, syntax, admitted, 0, null));
        answers.send(Payload.of(Payload.OK).int32(id).int16(0).int16(0).int8(0).int16(0));
        return true;
      }
      handles.learnContext(Reply.Sequel.NONE);
      Reply reply =
          Reply.forClient(Reply.Phase.PREPARED, done -> prepared(sql, syntax, admitted, done));
      reply.clientsId = id;
      exchange.send(Payload.of(Command.STMT_PREPARE).text(admitted.sql()).toBytes(), reply);
      return true;
    };
  }

  private int nextId() {
    do {
      latestId = latestId == Integer.MAX_VALUE ? 1 : latestId + 1;
    } while (byId.containsKey(latestId));
    return latestId;
  }

  private void prepared(String sql, Set<SqlSyntax> syntax, LaneStatement admitted, Reply reply) {
    if (reply.error == null) {
      var statement =
          new ClientStatement(sql, syntax, admitted, reply.parameterCount, executions.context);
      statement.handle =
          new Handle(reply.statementId, statement.keyOf(admitted.sql()), exchange.link());
      handles.settle(statement);
      add(reply.clientsId, statement);
    }
  }

  private void add(int id, ClientStatement statement) {
    byId.put(id, statement);
    textInAll += statement.sql.length();
  }

  @Nullable Markers markersOf(int id) {
    ClientStatement statement = byId.get(id == LATEST ? latestId : id);
    return statement == null ? null : statement.parameters;
  }

  private int idIn(Packet command) throws BatonException {
    int id = command.body().skip(1).int32();
    return id == LATEST ? latestId : id;
  }

  private ClientStatement find(Packet command, String name) throws BatonException {
    ClientStatement statement = byId.get(idIn(command));
    if (statement == null) {
      throw Errors.unknownStatement(command.body().skip(1).int32(), name);
    }
    return statement;
  }

  Step execute(Packet command) throws BatonException {
    ClientStatement statement = find(command, "mysqld_stmt_execute");
    Kill kill = Kill.in(statement.sql, statement.syntax);
    if (kill != null) {
      return kills.apply(kill);
    }
    try {
      if (statement.longDataError != null) {
        throw statement.longDataError;
      }
      byte[] execution = statement.parameters.complete(command, lane.limits());
      LaneStatement admitted = lane.admit(statement.sql, statement.syntax);
      statement.admitted = admitted;
      return () -> lane.connect(admitted, true) && start(statement, execution);
    } catch (BatonException refused) {
      clear(statement);
      throw refused;
    }
  }

  private boolean start(ClientStatement statement, byte[] execution) throws BatonException {
    LaneStatement admitted = statement.admitted;
    if (lane.sharesConnections() && Words.occursIn(statement.sql, "get_lock")) {
      exchange
          .link()
          .report(Reports.BOUND, String.join("\0", statement.parameters.names(execution)));
    }
    String text = executions.start(admitted);
    exchange.link().report(Reports.BOUND, "");
    if (text.isBlank()) {
      admitted.finish(null);
      answers.send(Payload.ok(exchange.status()));
      return true;
    }
    Reply.Sequel executed =
        reply -> {
          statement.hasCursor =
              reply.mayOpenCursor && reply.error == null && reply.has(Status.CURSOR_EXISTS);
          statement.parameters.dropLongData();
          handles.settle(statement);
          executions.finish(admitted, reply);
        };
    handles.obtain(
        statement,
        text,
        (handle, preparation) -> {
          if (handle == null) {
            answers.send(Errors.packet(requireNonNull(preparation.error)));
            executed.after(preparation);
            return;
          }
          Reply reply = Reply.forClient(Reply.Phase.RESULT, executed);
          reply.mayOpenCursor = Parameters.asksForCursor(execution);
          exchange.send(handle.address(execution), reply);
        });
    return true;
  }

  Step sendLongData(Packet command) throws BatonException {
    ClientStatement statement = byId.get(idIn(command));
    if (statement == null || statement.longDataError != null) {
      return Step.DONE;
    }
    return () -> {
      if (!lane.connect(statement.admitted, false)) {
        return false;
      }
      handles.obtain(
          statement,
          statement.admitted.sql(),
          (handle, preparation) -> passLongData(statement, command, preparation.error));
      return true;
    };
  }

  private void passLongData(ClientStatement statement, Packet piece, @Nullable BatonException error)
      throws BatonException {
    try {
      if (error != null) {
        throw error;
      }
      statement.parameters.countLongData(piece, lane.limits());
      exchange.send(requireNonNull(statement.handle).address(piece.payload()));
      handles.settle(statement);
    } catch (BatonException e) {
      if (e.isFatal()) {
        throw e;
      }
      failLongData(piece, e);
    }
  }

  void failLongData(Packet piece, BatonException error) throws BatonException {
    ClientStatement statement = byId.get(idIn(piece));
    if (statement != null) {
      handles.discard(statement);
      statement.longDataError = error;
    }
  }

  Step fetch(Packet command) throws BatonException {
    ClientStatement statement = find(command, "mysqld_stmt_fetch");
    Handle handle = statement.handle;
    if (!statement.hasCursor || handle == null) {
      throw Errors.of(1421, "HY000", "The statement (" + idIn(command) + ") has no open cursor");
    }
    Reply.Sequel fetched =
        reply -> {
          if (reply.error != null) {
            handles.discard(statement);
            executions.afterError();
          } else {
            statement.hasCursor = !reply.has(Status.LAST_ROW_SENT);
            handles.settle(statement);
          }
        };
    return () -> {
      if (!lane.connect(statement.admitted, false)) {
        return false;
      } else if (!handle.isOn(exchange.link())) {
        handles.discard(statement);
        throw Errors.of(1421, "HY000", "The cursor was lost with its database connection.");
      }
      exchange.send(handle.address(command.payload()), Reply.forClient(Reply.Phase.ROWS, fetched));
      return true;
    };
  }

  Step reset(Packet command) throws BatonException {
    clear(find(command, "mysqld_stmt_reset"));
    answers.send(Payload.ok(exchange.status()));
    return Step.DONE;
  }

  private void clear(ClientStatement statement) {
    statement.longDataError = null;
    if (statement.needsItsHandle()) {
      handles.discard(statement);
    }
  }

  Step close(Packet command) throws BatonException {
    ClientStatement statement = byId.remove(idIn(command));
    if (statement != null) {
      textInAll -= statement.sql.length();
      handles.discard(statement);
    }
    return Step.DONE;
  }
}
