package io.baton.sqlrclient;

import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import java.util.ArrayList;
import java.util.List;

/** One request, filled in by the decoder. Which fields are set depends on the command. */
final class Request {
  static final int NEW_CURSOR = -1;

  final Command command;
  int cursorId = NEW_CURSOR;

  /** The protocol version, the autocommit switch, or the format of a list or isolation level. */
  int number;

  /** The query, user, name, pattern, level or model. */
  String text = "";

  /** The client info, the password, or the object that a list is about. */
  String secondText = "";

  /** The mask of object kinds in a table list. */
  int objectKinds;

  final List<Bind> inputBinds = new ArrayList<>();

  /** The output binds, then the input-output ones. */
  final List<OutputBind> outputBinds = new ArrayList<>();

  /** For NEXT_RESULT_SET: whether this is its second step, the window. */
  boolean isWindow;

  boolean wantsColumnInfo = true;

  /** Whether the first reply stops before the rows. */
  boolean lazy;

  long skipRows;

  /** {@link Long#MAX_VALUE} for all. */
  long fetchRows;

  /** Whether the reply is a result, so that an error is followed by a cursor id. */
  boolean returnsResult() {
    return switch (command) {
      case NEW_QUERY, RE_EXECUTE_QUERY, RESUME_RESULT_SET, FETCH_FROM_BIND_CURSOR -> true;
      default -> isWindow || command.isList();
    };
  }

  Request(Command command) {
    this.command = command;
  }
}
