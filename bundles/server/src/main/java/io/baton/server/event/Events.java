package io.baton.server.event;

import io.baton.core.ClientIdentity;
import io.baton.core.event.Event;
import io.baton.core.event.EventType;
import io.baton.server.plugin.Deployed;
import io.baton.server.plugin.ModuleSlot;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises an instance's events. Thread-safe, and never blocks. */
public final class Events {
  private record Raised(
      EventType type,
      Instant time,
      String instanceId,
      String info,
      Optional<ClientIdentity> client,
      Optional<String> query,
      Duration elapsed)
      implements Event {}

  private final String instanceId;
  private final List<ModuleSlot<Mailbox>> receivers;

  public Events(String instanceId, List<ModuleSlot<Mailbox>> receivers) {
    this.instanceId = instanceId;
    this.receivers = receivers;
  }

  public void raise(EventType type, String info, @Nullable ClientIdentity client) {
    raise(type, info, client, null, 0);
  }

  public void raise(
      EventType type,
      String info,
      @Nullable ClientIdentity client,
      @Nullable String query,
      long elapsedNanos) {
    if (receivers.isEmpty()) {
      return;
    }
    var event =
        new Raised(
            type,
            Instant.now(),
            instanceId,
            info,
            Optional.ofNullable(client),
            Optional.ofNullable(query),
            Duration.ofNanos(elapsedNanos));
    for (ModuleSlot<Mailbox> slot : receivers) {
      Deployed<Mailbox> mailbox = slot.tryAcquire();
      if (mailbox == null) {
        slot.droppedEvents(1);
      } else {
        mailbox.module().post(event, slot);
        mailbox.release();
      }
    }
  }
}
