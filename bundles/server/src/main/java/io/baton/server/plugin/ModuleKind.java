package io.baton.server.plugin;

import io.baton.core.auth.AuthFactory;
import io.baton.core.connection.Connector;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.event.NotificationFactory;
import io.baton.core.filter.FilterFactory;
import io.baton.core.protocol.ProtocolFactory;
import java.util.Locale;

/** The kinds of plugin, and the service that each registers. */
public enum ModuleKind {
  CONNECTION(Connector.class),
  PROTOCOL(ProtocolFactory.class),
  AUTH(AuthFactory.class),
  FILTER(FilterFactory.class),
  LOGGER(EventLoggerFactory.class),
  NOTIFICATION(NotificationFactory.class);

  private final Class<?> service;

  ModuleKind(Class<?> service) {
    this.service = service;
  }

  Class<?> service() {
    return service;
  }

  /** The name of the tag that configures such a module. */
  public String tag() {
    return name().toLowerCase(Locale.ROOT);
  }
}
