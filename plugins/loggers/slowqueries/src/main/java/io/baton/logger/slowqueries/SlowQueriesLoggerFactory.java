package io.baton.logger.slowqueries;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.rudiments.LogDestination;
import java.nio.file.Path;
import java.time.Duration;
import org.osgi.service.component.annotations.Component;

/** Logs the queries that take at least {@code sec} seconds plus {@code usec} microseconds. */
@Component(property = "baton.module=slowqueries")
public final class SlowQueriesLoggerFactory implements EventLoggerFactory {
  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    Duration threshold =
        Duration.ofSeconds(count(settings, "sec")).plusNanos(count(settings, "usec") * 1000);
    String format = settings.text("format", "dated");
    if (!format.equals("dated") && !format.equals("plain")) {
      throw settings.invalid("has a 'format' that is neither dated nor plain");
    }
    String name =
        "sqlr-connection-" + context.instanceId() + "-querylog." + ProcessHandle.current().pid();
    Path folder = context.localStateDirectory().resolve("log/sqlrelay");
    return new SlowQueriesLogger(
        LogDestination.file(folder, name, settings.attributes(), settings::invalid),
        threshold,
        format.equals("dated"),
        settings.flag("sync", false));
  }

  private static long count(Settings settings, String name) throws BatonException {
    if (!settings.text(name, "").strip().matches("[0-9]{0,12}")) {
      throw settings.invalid(
          "has a '%s' that is not a whole number; half a second is usec=\"500000\""
              .formatted(name));
    }
    return settings.number(name, 0);
  }
}
