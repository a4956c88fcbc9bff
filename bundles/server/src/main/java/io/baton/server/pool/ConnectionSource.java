package io.baton.server.pool;

import io.baton.config.ConnectionConfig;
import io.baton.config.HealthConfig;
import io.baton.config.InstanceConfig;
import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.connection.ConnectString;
import io.baton.core.connection.Connector;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.event.EventType;
import io.baton.server.event.Events;
import io.baton.server.plugin.Deployed;
import io.baton.server.plugin.ModuleKind;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.support.Ticks;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Logs connections in and out through whichever version of the connector is current. */
public final class ConnectionSource {
  private final InstanceConfig instance;
  private final ModuleSlot<Connector> slot;
  private final Function<Settings, ModuleContext> contexts;
  private final Events events;
  private volatile String latestVersion = "";
  private volatile long askVersionAt;

  public ConnectionSource(
      InstanceConfig instance,
      ModuleSlot<Connector> slot,
      Function<Settings, ModuleContext> contexts,
      Events events) {
    this.instance = instance;
    this.slot = slot;
    this.contexts = contexts;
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

  private boolean isRouted() {
    return !instance.modules(ModuleKind.ROUTER.tag()).isEmpty();
  }

  /** What the pool chooses among. With routers, each pooled connection reaches them all. */
  List<ConnectionConfig> endpoints() {
    if (!isRouted()) {
      return instance.connections();
    }
    return List.of(
        new ConnectionConfig(
            "routed",
            new ConnectString(Map.of()),
            1,
            instance.pool().connections(),
            true,
            Settings.of("connection", Map.of())));
  }

  PooledConnection open(Endpoint endpoint, boolean permanent) throws BatonException {
    Deployed<Connector> connector = slot.acquire();
    ConnectionConfig config = endpoint.config;
    var pooled =
        new PooledConnection(
            endpoint,
            connector,
            permanent,
            instance.session().isolationLevel(),
            health().validateTimeout(),
            (needs, dials) -> {
              if (isRouted()) {
                var shared = new Needs(null, needs.loginOptions(), Map.of());
                return new RoutedConnection(
                    instance,
                    member -> dials.logIn(member, () -> logIn(connector, member, shared)),
                    events);
              }
              return dials.logIn(config, () -> logIn(connector, config, needs));
            });
    try {
      if (!waitsForAClientsLogin(config)) {
        pooled.become(Needs.NOTHING);
      }
      return pooled;
    } catch (BatonException e) {
      pooled.logOut();
      events.raise(EventType.INTERNAL_ERROR, "database login failed: " + e.getMessage(), null);
      throw e;
    }
  }

  HealthConfig health() {
    return instance.health();
  }

  /** Whether a node must not be used before its role is known. */
  boolean needsCheckFirst() {
    return !isRouted() && health().role() != HealthConfig.Role.ANY;
  }

  /** A connection outside the pool, for health checks. */
  PooledConnection openProbe(ConnectionConfig config, Duration timeout) throws BatonException {
    Deployed<Connector> connector = slot.acquire();
    var probe =
        new PooledConnection(
            new Endpoint(config),
            connector,
            true,
            null,
            timeout,
            (needs, unused) -> logIn(connector, config, needs));
    try {
      probe.become(
          new Needs(null, Map.of("connecttimeout", Long.toString(timeout.toSeconds())), Map.of()));
      return probe;
    } catch (BatonException e) {
      probe.logOut();
      throw e;
    }
  }

  /** A string without a user is legal where clients bring their own database logins. */
  private boolean waitsForAClientsLogin(ConnectionConfig config) {
    return !isRouted()
        && config.connectString().text("user").isEmpty()
        && instance.modules(ModuleKind.AUTH.tag()).stream()
            .anyMatch(auth -> auth.name().endsWith("_database"));
  }

  private DatabaseConnection logIn(
      Deployed<Connector> connector, ConnectionConfig config, Needs needs) throws BatonException {
    DatabaseUser user = needs.user();
    ModuleContext context = contexts.apply(config.settings());
    ConnectString settings =
        user == null
            ? config.connectString().with("password", context.login(loginTag(config)).password())
            : config.connectString().with("user", user.name()).with("password", user.password());
    for (Map.Entry<String, String> option : needs.loginOptions().entrySet()) {
      settings = settings.with(option.getKey(), option.getValue());
    }
    DatabaseConnection connection = connector.module().createConnection(context);
    try {
      connection.handleConnectString(settings);
      connection.logIn();
      noteVersion(connection);
    } catch (BatonException | RuntimeException e) {
      connection.logOut();
      throw e;
    }
    events.raise(EventType.DB_LOGIN, config.id(), null);
    return connection;
  }

  /** For some databases that is a query, which is not worth making at every login. */
  private void noteVersion(DatabaseConnection connection) throws BatonException {
    if (Ticks.now() >= askVersionAt) {
      try {
        latestVersion = connection.dbVersion();
        askVersionAt = Ticks.after(Ticks.now(), Duration.ofMinutes(1));
      } catch (BatonException e) {
        if (e.isFatal()) {
          throw e;
        }
      }
    }
  }

  String latestVersion() {
    return latestVersion;
  }

  /** Tries a login of its own, outside the pool, on each database until one accepts. */
  public boolean accepts(DatabaseUser user) throws BatonException {
    Deployed<Connector> connector = slot.acquire();
    try {
      for (ConnectionConfig config : instance.connections()) {
        try {
          return connector.call(
              () -> {
                logIn(connector, config, new Needs(user, Map.of(), Map.of())).logOut();
                return true;
              });
        } catch (BatonException refused) {
          events.raise(
              EventType.DEBUG_MESSAGE, "database login refused: " + refused.getMessage(), null);
        }
      }
      return false;
    } finally {
      connector.release();
    }
  }

  void close(PooledConnection connection) {
    connection.logOut();
    events.raise(EventType.DB_LOGOUT, connection.config().id(), null);
  }
}
