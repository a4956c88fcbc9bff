package io.baton.logger.debug;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.rudiments.LogDestination;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Logs every event, one to a line. */
@Component(property = "baton.module=debug")
public final class DebugLoggerFactory implements EventLoggerFactory {
  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    return new DebugLogger(side(context, "listener"), side(context, "connection"));
  }

  private static DebugLogger.Side side(ModuleContext context, String name) throws BatonException {
    Settings settings = context.settings();
    String process = "sqlr-" + name;
    var destinations = new ArrayList<LogDestination>();
    if (settings.flag("stdout", false)) {
      destinations.add(LogDestination.stdout());
    }
    if (settings.flag("stderr", false)) {
      destinations.add(LogDestination.stderr());
    }
    if (settings.flag("file", destinations.isEmpty())) {
      Path folder = context.localStateDirectory().resolve("log/sqlrelay/debug");
      String file = process + "." + ProcessHandle.current().pid();
      destinations.add(LogDestination.file(folder, file, settings.attributes(), settings::invalid));
    }
    return new DebugLogger.Side(process, settings.flag(name, true) ? destinations : List.of());
  }
}
