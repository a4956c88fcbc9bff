package io.baton.logger.json.format;

import io.baton.core.ClientIdentity;
import io.baton.core.event.Event;
import io.baton.core.event.EventType;
import java.util.Locale;

/** Turns an event into a JSON object. What the event lacks is left out. */
public final class EventJson {
  private final JsonObject json = new JsonObject();
  private final int maxChars;
  private boolean truncated;

  private EventJson(int maxChars) {
    this.maxChars = maxChars;
  }

  /** Text from clients and databases is cut to {@code maxChars}, and the object then says so. */
  public static JsonObject of(Event event, int maxChars) {
    return new EventJson(maxChars).describe(event);
  }

  private JsonObject describe(Event event) {
    json.put("time", event.time().toString())
        .put("event", event.type().name().toLowerCase(Locale.ROOT))
        .put("level", event.type().level().name().toLowerCase(Locale.ROOT));
    text("instance", event.instanceId());
    event.client().ifPresent(this::describeClient);
    text("connection", event.connectionId());
    event.cursorId().ifPresent(id -> json.put("cursor", id));
    if (event.type() == EventType.QUERY_EXECUTED) {
      json.put("usec", event.elapsed().toNanos() / 1000);
    }
    event.errorNumber().ifPresent(number -> json.put("error", number));
    text("info", event.info());
    text("query", event.query().orElse(""));
    return truncated ? json.put("truncated", true) : json;
  }

  private void describeClient(ClientIdentity client) {
    json.put("session", client.sessionId())
        .put("protocol", client.protocol())
        .put("address", client.address());
    text("user", client.user());
    text("clientinfo", client.clientInfo());
  }

  private void text(String name, String value) {
    if (!value.isEmpty()) {
      truncated |= value.length() > maxChars;
      json.put(name, value.substring(0, Math.min(value.length(), maxChars)));
    }
  }
}
