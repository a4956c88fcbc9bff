package io.baton.e2e.plugins;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventLoggerFactory;
import io.baton.core.event.EventType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CountDownLatch;

/** Appends each executed query to its {@code file}; throws on "explode" and hangs on "stall". */
public final class FileLogger implements EventLoggerFactory {
  @Override
  public EventLogger create(ModuleContext context) throws BatonException {
    Path file = Path.of(context.settings().requiredText("file"));
    return event -> {
      String sql = event.type() == EventType.QUERY_EXECUTED ? event.query().orElseThrow() : "";
      if (sql.contains("explode")) {
        throw new IllegalStateException("exploded");
      } else if (sql.contains("stall")) {
        new CountDownLatch(1).await();
      } else if (!sql.isEmpty()) {
        Files.writeString(file, sql + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      }
    };
  }
}
