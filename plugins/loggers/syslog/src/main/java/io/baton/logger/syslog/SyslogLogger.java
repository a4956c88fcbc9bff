package io.baton.logger.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventType;
import io.baton.logger.json.format.EventJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes RFC 5424 messages whose text is the event as JSON, which no query can break out of. */
final class SyslogLogger implements EventLogger {
  /** What rsyslog takes unless it is told otherwise. */
  private static final int MAX_BYTES = 8096;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Set<EventType> types;
  private final SyslogServer server;
  private final int facility;
  private final String tag;
  private @Nullable String origin;

  SyslogLogger(Set<EventType> types, SyslogServer server, int facility, String tag) {
    this.types = types;
    this.server = server;
    this.facility = facility;
    this.tag = tag;
  }

  @Override
  public boolean wants(EventType type) {
    return types.contains(type);
  }

  @Override
  public void receive(Event event) throws IOException {
    if (origin == null) {
      origin = hostName() + " " + tag + " " + ProcessHandle.current().pid();
    }
    int severity =
        switch (event.type().level()) {
          case ERROR -> 3;
          case WARNING -> 4;
          case INFO -> 6;
          case DEBUG -> 7;
        };
    String priority = "<" + (facility * 8 + severity) + ">1";
    String header =
        String.join(" ", priority, TIME.format(event.time()), origin, event.type().name(), "- ");
    byte[] message;
    int maxChars = MAX_BYTES;
    do {
      message = (header + EventJson.of(event, maxChars)).getBytes(UTF_8);
      maxChars = maxChars * 3 / 4;
    } while (message.length > MAX_BYTES);
    server.send(message);
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "-";
    }
  }

  @Override
  public void close() {
    server.disconnect();
  }
}
