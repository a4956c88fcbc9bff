package io.baton.notification.events;

import io.baton.core.BatonException;
import io.baton.core.ClientIdentity;
import io.baton.core.Settings;
import io.baton.core.event.Event;
import io.baton.core.event.EventType;
import io.baton.core.event.Notification;
import io.baton.testkit.TestContext;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Events and modules for tests. */
final class Rig {
  static final String AWKWARD =
      "select '\"$(touch x)\" @event@'\r\nBcc: other@example.test\n~!id\n.";

  record Raised(
      EventType type,
      Instant time,
      String instanceId,
      String info,
      Optional<ClientIdentity> client,
      Optional<String> query,
      Duration elapsed,
      OptionalLong errorNumber,
      OptionalInt cursorId,
      String connectionId)
      implements Event {}

  private Rig() {}

  static Event error(String query) {
    return new Raised(
        EventType.DB_ERROR,
        Instant.EPOCH,
        "shop",
        "it failed",
        Optional.empty(),
        Optional.of(query),
        Duration.ZERO,
        OptionalLong.empty(),
        OptionalInt.empty(),
        "");
  }

  static Settings events(Map<String, String> event) {
    return Settings.of("events", Map.of(), Settings.of("event", event));
  }

  /** A module that mails errors to one recipient, and does not retry. */
  static Notification mailer(Map<String, String> transport, Map<String, String> recipient)
      throws BatonException {
    Settings tag =
        Settings.of(
            "notification",
            Map.of("retries", "0", "stormwindow", "0"),
            events(Map.of("event", "db_error", "subject", "@instance@: @query@")),
            Settings.of("recipients", Map.of(), Settings.of("recipient", recipient)),
            Settings.of("transport", transport));
    return new EventsNotificationFactory().create(new TestContext(tag, Path.of("unused")));
  }

  static void mail(Map<String, String> transport, String query) throws Exception {
    Notification module = mailer(transport, Map.of("address", "ops@example.test"));
    try {
      module.receive(error(query));
    } finally {
      module.close();
    }
  }
}
