package io.baton.logger.sql;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.event.EventType;
import io.baton.rudiments.LogDestination;
import org.osgi.service.component.annotations.Component;

/** Logs statements as a script that can be run again. */
@Component(property = "baton.module=sql")
public final class SqlLoggerFactory implements EventLoggerFactory {
  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    EventType stage =
        EventType.byName("query_" + settings.text("queryevent", "executed"))
            .orElseThrow(
                () ->
                    settings.invalid(
                        "has a 'queryevent' that is not received, prepared or executed"));
    LogDestination script =
        LogDestination.file(
            context.localStateDirectory().resolve("log/sqlrelay"),
            "sqlr-connection-" + context.instanceId() + "-sqllog." + ProcessHandle.current().pid(),
            settings.attributes(),
            settings::invalid);
    return new SqlLogger(script, stage, settings);
  }
}
