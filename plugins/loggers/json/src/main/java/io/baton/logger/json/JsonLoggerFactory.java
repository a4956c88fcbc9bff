package io.baton.logger.json;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.event.EventType;
import io.baton.logger.json.format.EventChoice;
import io.baton.logger.json.format.EventJson;
import io.baton.rudiments.LogDestination;
import java.io.IOException;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Logs events as JSON, one object to a line. */
@Component(property = "baton.module=json")
public final class JsonLoggerFactory implements EventLoggerFactory {
  private record JsonLogger(Set<EventType> types, LogDestination log) implements EventLogger {
    @Override
    public boolean wants(EventType type) {
      return types.contains(type);
    }

    @Override
    public void receive(Event event) throws IOException {
      log.write(EventJson.of(event, Integer.MAX_VALUE) + "\n");
    }

    @Override
    public void flush() throws IOException {
      log.flush();
    }

    @Override
    public void close() {
      log.close();
    }
  }

  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    LogDestination log =
        switch (settings.text("to", "file")) {
          case "stdout" -> LogDestination.stdout();
          case "stderr" -> LogDestination.stderr();
          case "file" ->
              LogDestination.file(
                  context.localStateDirectory().resolve("log/sqlrelay"),
                  context.instanceId() + ".jsonl",
                  settings.attributes(),
                  settings::invalid);
          default -> throw settings.invalid("has a 'to' that is not file, stdout or stderr");
        };
    return new JsonLogger(EventChoice.of(settings), log);
  }
}
