package io.baton.logger.json.format;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.event.EventType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The events that a logger's {@code level} and {@code events} attributes ask for. */
public final class EventChoice {
  private EventChoice() {}

  public static Set<EventType> of(Settings settings) throws BatonException {
    String names = settings.text("events", "").strip();
    Set<EventType> types = EnumSet.allOf(EventType.class);
    if (!names.isEmpty()) {
      types.clear();
      for (String name : names.split("[,\\s]+", 0)) {
        String known = Arrays.toString(EventType.values()).toLowerCase(Locale.ROOT);
        String problem = "has '%s' in 'events', which is not one of %s".formatted(name, known);
        types.add(EventType.byName(name).orElseThrow(() -> settings.invalid(problem)));
      }
    }
    try {
      String level = settings.text("level", names.isEmpty() ? "info" : "debug");
      EventType.Level lowest = EventType.Level.valueOf(level.toUpperCase(Locale.ROOT));
      types.removeIf(type -> type.level().compareTo(lowest) < 0);
    } catch (IllegalArgumentException e) {
      throw settings.invalid("has a 'level' that is not debug, info, warning or error");
    }
    return types;
  }
}
