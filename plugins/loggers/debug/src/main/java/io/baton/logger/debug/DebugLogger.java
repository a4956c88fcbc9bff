package io.baton.logger.debug;

import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventType;
import io.baton.rudiments.LogDestination;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class DebugLogger implements EventLogger {
  /** The log of what SQL Relay runs as one kind of process. */
  record Side(String process, List<LogDestination> destinations) {}

  private static final Set<EventType> OF_THE_LISTENER =
      Set.of(
          EventType.CLIENT_CONNECTED,
          EventType.CLIENT_CONNECTION_REFUSED,
          EventType.CLIENT_DISCONNECTED);
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}&&[^\t]]");

  private final DateTimeFormatter time =
      DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm:ss zzz", Locale.US)
          .withZone(ZoneId.systemDefault());
  private final long pid = ProcessHandle.current().pid();
  private final Side listener;
  private final Side connection;
  private final List<LogDestination> destinations;

  DebugLogger(Side listener, Side connection) {
    this.listener = listener;
    this.connection = connection;
    destinations =
        Stream.concat(listener.destinations().stream(), connection.destinations().stream())
            .toList();
  }

  private Side sideOf(EventType type) {
    return OF_THE_LISTENER.contains(type) ? listener : connection;
  }

  @Override
  public boolean wants(EventType type) {
    return !sideOf(type).destinations().isEmpty();
  }

  @Override
  public void receive(Event event) throws IOException {
    Side side = sideOf(event.type());
    String info = CONTROL.matcher(describe(event)).replaceAll(found -> escape(found.group()));
    String line = time.format(event.time()) + " " + side.process() + " [" + pid + "] : " + info;
    for (LogDestination destination : side.destinations()) {
      destination.write(line + "\n");
    }
  }

  private static String escape(String control) {
    return Matcher.quoteReplacement(
        switch (control) {
          case "\n" -> "\\n";
          case "\r" -> "\\r";
          default -> "\\u%04x".formatted((int) control.charAt(0));
        });
  }

  private static String describe(Event event) {
    var text = new StringBuilder(event.type().name());
    add(text, "instance", event.instanceId());
    event
        .client()
        .ifPresent(
            client -> {
              add(text, "session", Long.toString(client.sessionId()));
              add(text, "address", client.address());
              add(text, "user", client.user());
              add(text, "clientinfo", client.clientInfo());
            });
    add(text, "connection", event.connectionId());
    event.cursorId().ifPresent(id -> add(text, "cursor", Integer.toString(id)));
    if (event.type() == EventType.QUERY_EXECUTED) {
      add(text, "usec", Long.toString(event.elapsed().toNanos() / 1000));
    }
    event.errorNumber().ifPresent(number -> add(text, "error", Long.toString(number)));
    add(text, "info", event.info());
    add(text, "query", event.query().orElse(""));
    return text.toString();
  }

  private static void add(StringBuilder text, String name, String value) {
    if (!value.isEmpty()) {
      text.append(' ').append(name).append('=').append(value);
    }
  }

  @Override
  public void flush() throws IOException {
    for (LogDestination destination : destinations) {
      destination.flush();
    }
  }

  @Override
  public void close() {
    destinations.forEach(LogDestination::close);
  }
}
