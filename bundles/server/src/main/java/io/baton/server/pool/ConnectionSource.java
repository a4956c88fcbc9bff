package io.baton.server.pool;

import io.baton.config.ConnectionConfig;
import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.event.EventType;
import io.baton.server.event.Events;
import io.baton.server.plugin.Deployed;
import io.baton.server.plugin.ModuleSlot;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Logs connections in and out through whichever version of the connector is current. */
public final class ConnectionSource {
  private final ModuleSlot<Connector> slot;
  private final Function<Settings, ModuleContext> contexts;
  private final @Nullable String isolationLevel;
  private final Events events;

  public ConnectionSource(
      ModuleSlot<Connector> slot,
      Function<Settings, ModuleContext> contexts,
      @Nullable String isolationLevel,
      Events events) {
    this.slot = slot;
    this.contexts = contexts;
    this.isolationLevel = isolationLevel;
    this.events = events;
  }

  /** A connection tag as a login, so that its password is resolved as a user's is. */
  public static Settings loginTag(ConnectionConfig config) {
    var attributes = new HashMap<>(config.settings().attributes());
    attributes.put("user", config.connectString().text("user", ""));
    attributes.put("password", config.connectString().text("password", ""));
    return new Settings("connection", attributes, List.of(), "", config.settings().origin());
  }

  ModuleSlot<Connector> slot() {
    return slot;
  }

  PooledConnection open(Endpoint endpoint, boolean permanent) throws BatonException {
    Deployed<Connector> connector = slot.acquire();
    ModuleContext context = contexts.apply(endpoint.config.settings());
    PooledConnection pooled = null;
    try {
      DatabaseConnection connection =
          connector.call(() -> connector.module().createConnection(context));
      pooled = new PooledConnection(endpoint, connector, permanent, connection, isolationLevel);
      String password = context.login(loginTag(endpoint.config)).password();
      pooled.run(
          c -> {
            c.handleConnectString(endpoint.config.connectString().with("password", password));
            c.logIn();
          });
      pooled.applyIsolationLevel();
      events.raise(EventType.DB_LOGIN, endpoint.config.id(), null);
      return pooled;
    } catch (BatonException e) {
      if (pooled == null) {
        connector.release();
      } else {
        pooled.logOut();
      }
      events.raise(EventType.INTERNAL_ERROR, "database login failed: " + e.getMessage(), null);
      throw e;
    }
  }

  void close(PooledConnection connection) {
    connection.logOut();
    events.raise(EventType.DB_LOGOUT, connection.config().id(), null);
  }
}
