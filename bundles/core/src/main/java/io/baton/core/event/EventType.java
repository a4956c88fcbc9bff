package io.baton.core.event;

import java.util.Arrays;
import java.util.Optional;

/** What happened. Later releases add constants, so a module must ignore those it does not know. */
public enum EventType {
  CLIENT_CONNECTED(Level.INFO),
  CLIENT_CONNECTION_REFUSED(Level.WARNING),
  CLIENT_DISCONNECTED(Level.INFO),
  CLIENT_PROTOCOL_ERROR(Level.ERROR),
  DB_LOGIN(Level.INFO),
  DB_LOGOUT(Level.INFO),
  /** An error went to a client. */
  DB_ERROR(Level.ERROR),
  DB_WARNING(Level.WARNING),
  /** This and the next two are raised for every statement, also one that is refused or fails. */
  QUERY_RECEIVED(Level.INFO),
  QUERY_PREPARED(Level.INFO),
  QUERY_EXECUTED(Level.INFO),
  FILTER_VIOLATION(Level.INFO),
  INTERNAL_ERROR(Level.ERROR),
  INTERNAL_WARNING(Level.WARNING),
  DEBUG_MESSAGE(Level.DEBUG),
  SCHEDULE_VIOLATION(Level.WARNING),
  /** A routed transaction was committed on some connections and not on others. */
  INTEGRITY_VIOLATION(Level.ERROR),
  TRANSLATION_FAILURE(Level.ERROR),
  /** For configurations that name it: no module of Baton's needs a parse tree. */
  PARSE_FAILURE(Level.ERROR),
  CURSOR_OPEN(Level.INFO),
  CURSOR_CLOSE(Level.INFO),
  /** This and the next two are raised for calls and for statements that the server handles. */
  BEGIN(Level.INFO),
  COMMIT(Level.INFO),
  ROLLBACK(Level.INFO);

  /** How much an event matters, in rising order. */
  public enum Level {
    DEBUG,
    INFO,
    WARNING,
    ERROR
  }

  private final Level level;

  EventType(Level level) {
    this.level = level;
  }

  public Level level() {
    return level;
  }

  /** The type of this name in any case; {@code query} is the old name of {@code query_executed}. */
  public static Optional<EventType> byName(String name) {
    String wanted = name.equalsIgnoreCase("query") ? QUERY_EXECUTED.name() : name;
    return Arrays.stream(values()).filter(type -> type.name().equalsIgnoreCase(wanted)).findFirst();
  }
}
