package io.baton.mywire.spi;

import io.baton.core.BatonException;
import io.baton.core.protocol.ClientSession;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Command;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Packet;
import io.baton.mywire.wire.Payload;
import java.io.IOException;
import java.util.Set;

/** Serves a client's commands, from a login or a reset until the next. */
final class Commands {
  private static final int MULTI_STATEMENTS_ON = 0;
  private static final Set<Integer> NEED_A_CONNECTION =
      Set.of(
          Command.QUERY,
          Command.INIT_DB,
          Command.STMT_PREPARE,
          Command.STMT_EXECUTE,
          Command.STMT_FETCH);

  final Backend backend;
  private final Results results;
  final PreparedStatements statements;
  private boolean allowsSeveral;

  Commands(ClientSession session, Backend backend, boolean allowsSeveral) {
    this.backend = backend;
    this.allowsSeveral = allowsSeveral;
    results = new Results(session, backend);
    statements = new PreparedStatements(session, backend, results);
  }

  boolean allowsSeveral() {
    return allowsSeveral;
  }

  static boolean needsConnection(Packet command) {
    return NEED_A_CONNECTION.contains(command.type());
  }

  /** {@code sql} is the command's text, if it has one. */
  void perform(Packet command, String sql, Reply reply) throws BatonException, IOException {
    Body body = command.body().skip(1);
    int type = command.type();
    if (command.isOversized()) {
      statements.refuseValues(command.body().skip(1).int32());
    }
    switch (type) {
      case Command.QUERY -> results.query(sql, allowsSeveral, reply);
      case Command.STMT_PREPARE -> statements.prepare(sql, reply);
      case Command.STMT_EXECUTE -> statements.execute(body, reply);
      case Command.STMT_FETCH -> statements.fetch(body, reply);
      case Command.STMT_SEND_LONG_DATA -> statements.addLongData(body);
      case Command.STMT_RESET -> statements.reset(body, reply);
      case Command.STMT_CLOSE -> statements.close(body);

      case Command.INIT_DB -> {
        backend.use(body.rest());
        reply.send(Payload.ok(backend.status()));
      }
      case Command.SET_OPTION -> {
        allowsSeveral = body.int16() == MULTI_STATEMENTS_ON;
        reply.send(Payload.eof(backend.status()));
      }
      default -> throw Errors.unknownCommand(type);
    }
  }
}
