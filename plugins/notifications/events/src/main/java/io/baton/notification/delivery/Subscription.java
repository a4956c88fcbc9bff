package io.baton.notification.delivery;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.event.Event;
import io.baton.core.event.EventType;
import io.baton.rudiments.SafePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One {@code <event>} tag. */
record Subscription(Settings tag, EventType type, Optional<SafePattern> pattern) {
  static List<Subscription> allIn(Settings module) throws BatonException {
    var all = new ArrayList<Subscription>();
    for (Settings events : module.children("events")) {
      for (Settings tag : events.children("event")) {
        all.add(of(tag));
      }
    }
    if (all.isEmpty()) {
      throw module.invalid("names no event. Add <events><event event=\"db_error\"/></events>");
    }
    return all;
  }

  private static Subscription of(Settings tag) throws BatonException {
    String name = tag.requiredText("event");
    Optional<EventType> type = EventType.byName(name);
    if (type.isEmpty()) {
      String known = Arrays.toString(EventType.values()).toLowerCase(Locale.ROOT);
      throw tag.invalid("names the event '" + name + "', which is not one of " + known);
    }
    boolean hasPattern = !tag.text("pattern", "").isEmpty();
    return new Subscription(
        tag,
        type.get(),
        hasPattern ? Optional.of(tag.requiredPattern("pattern")) : Optional.empty());
  }

  boolean matches(Event event) {
    try {
      return event.type() == type
          && (pattern.isEmpty() || pattern.get().find(event.query().orElse("")));
    } catch (SafePattern.TooComplex e) {
      // A query must not get by unreported because it is hard to match.
      return true;
    }
  }
}
