package io.baton.logger.stalecursors;

import io.baton.client.RelayConnection;
import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import java.nio.file.Path;
import java.time.Duration;
import org.osgi.service.component.annotations.Component;

/** Keeps a row for each open cursor in a table that another instance serves. */
@Component(property = "baton.module=stalecursors")
public final class StaleCursorsLoggerFactory implements EventLoggerFactory {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String host = settings.text("host", "");
    String socket = settings.text("socket", "");
    if (host.isEmpty() && socket.isEmpty()) {
      throw settings.invalid("needs the 'host' or 'socket' of the instance that holds the table");
    }
    RelayConnection.Builder target =
        RelayConnection.builder().connectTimeout(TIMEOUT).responseTimeout(TIMEOUT);
    if (!host.isEmpty()) {
      long port = settings.text("port", "").isEmpty() ? 9000 : settings.number("port", 0);
      if (port < 1 || port > 65_535) {
        throw settings.invalid("has a 'port' that is not a number from 1 to 65535");
      }
      target.host(host).port((int) port);
    }
    if (!socket.isEmpty()) {
      target.socket(Path.of(socket));
    }
    return new StaleCursorsLogger(
        new CursorTable(target, context.login(settings), context.instanceId()));
  }
}
