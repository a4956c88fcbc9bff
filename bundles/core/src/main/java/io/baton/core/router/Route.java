package io.baton.core.router;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a statement goes. Immutable. */
public final class Route {
  private final String connectionId;
  private final @Nullable String database;

  private Route(String connectionId, @Nullable String database) {
    this.connectionId = connectionId;
    this.database = database;
  }

  public static Route to(String connectionId) {
    return new Route(connectionId, null);
  }

  /** Selects a database on that connection instead of running the statement. */
  public static Route selecting(String connectionId, String database) {
    return new Route(connectionId, database);
  }

  public String connectionId() {
    return connectionId;
  }

  public Optional<String> database() {
    return Optional.ofNullable(database);
  }
}
