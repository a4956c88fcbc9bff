package io.baton.logger.sql;

import io.baton.core.ClientIdentity;
import io.baton.core.Settings;
import io.baton.core.connection.StatementKind;
import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventType;
import io.baton.rudiments.LogDestination;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

final class SqlLogger implements EventLogger {
  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  private static final int MAX_SESSIONS = 100_000;

  private final LogDestination script;
  private final EventType stage;
  private final boolean logErrors;
  private final boolean logSessions;
  private final boolean sync;

  /** For each session, what has happened that bears on the statement it logs next. */
  private final Map<Long, EventType> preludes = new HashMap<>();

  private long lastSession = -1;

  SqlLogger(LogDestination script, EventType stage, Settings settings) {
    this.script = script;
    this.stage = stage;
    logErrors = settings.flag("logerrors", true);
    logSessions = settings.flag("logpidchange", true);
    sync = settings.flag("sync", false);
  }

  @Override
  public boolean wants(EventType type) {
    return switch (type) {
      case BEGIN, COMMIT, ROLLBACK, FILTER_VIOLATION -> true;
      case QUERY_EXECUTED, CLIENT_DISCONNECTED, DB_LOGIN -> true;
      default -> type == stage;
    };
  }

  @Override
  public void receive(Event event) throws IOException {
    long session = event.client().map(ClientIdentity::sessionId).orElse(0L);
    switch (event.type()) {
      case BEGIN, COMMIT, ROLLBACK -> {
        remember(session, event.type());
        write(session, event.type().name().toLowerCase(Locale.ROOT) + ";\n");
      }
      case FILTER_VIOLATION -> remember(session, event.type());
      case CLIENT_DISCONNECTED -> preludes.remove(session);
      default -> write(session, statement(event, session) + error(event));
    }
  }

  private void remember(long session, EventType prelude) {
    if (preludes.size() >= MAX_SESSIONS) {
      // Only disconnections that a full queue has dropped can pile up like this.
      preludes.clear();
    }
    preludes.put(session, prelude);
  }

  private String statement(Event event, long session) {
    if (event.type() != stage) {
      return "";
    }
    String sql = event.query().orElse("");
    EventType prelude = preludes.remove(session);
    if (prelude == EventType.FILTER_VIOLATION) {
      // Running the script must not do what a filter has refused.
      return comment("REFUSED: " + sql);
    }
    if (prelude != null && StatementKind.of(sql, Set.of()).name().equals(prelude.name())) {
      // The server handled this statement itself, and its transaction event has been written.
      return "";
    }
    String lastLine = sql.substring(sql.lastIndexOf('\n') + 1);
    if (lastLine.contains("--") || lastLine.contains("#")) {
      return sql + "\n;\n";
    }
    return sql + (sql.stripTrailing().endsWith(";") ? "\n" : ";\n");
  }

  private String error(Event event) {
    boolean failed = event.type() == EventType.QUERY_EXECUTED && event.errorNumber().isPresent();
    return failed && logErrors ? comment("ERROR: " + event.info()) : "";
  }

  private static String comment(String text) {
    return "-- " + LINE_BREAK.matcher(text.stripTrailing()).replaceAll("\n-- ") + "\n";
  }

  private void write(long session, String entry) throws IOException {
    if (entry.isEmpty()) {
      return;
    }
    boolean changed = logSessions && lastSession >= 0 && session != lastSession;
    lastSession = session;
    script.write(changed ? comment("session changed to " + session) + entry : entry);
    if (sync) {
      script.flush();
    }
  }

  @Override
  public void flush() throws IOException {
    script.flush();
  }

  @Override
  public void close() {
    script.close();
  }
}
