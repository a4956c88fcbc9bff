package io.baton.core.router;

import io.baton.core.BatonException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What a router may learn of a session. Valid during its call only. */
@ProviderType
public interface RoutingSession {
  /** The databases that a connection can select. Asks that connection each time. */
  List<String> databases(String connectionId) throws BatonException;

  /** The connection of the session's latest {@link Route#selecting}. */
  Optional<String> selectedConnectionId();
}
