package io.baton.core.event;

import io.baton.core.ClientIdentity;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.osgi.annotation.versioning.ProviderType;

/** Something that happened in an instance. Immutable, so a module may keep it. */
@ProviderType
public interface Event {
  EventType type();

  Instant time();

  String instanceId();

  /** A description, such as an error's text. Empty for a query that succeeded. */
  String info();

  Optional<ClientIdentity> client();

  /** The statement concerned, if any. In query events it is the text after translation. */
  Optional<String> query();

  /** How long the query took to execute; zero for other events. */
  Duration elapsed();

  /** The number of the error, if the event is a failure that has one. */
  OptionalLong errorNumber();

  /** The cursor concerned; unique within its session. */
  OptionalInt cursorId();

  /** The {@code <connection>} of that cursor, or empty. */
  String connectionId();
}
