package io.baton.logger.slowqueries;

import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventType;
import io.baton.rudiments.LogDestination;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

final class SlowQueriesLogger implements EventLogger {
  private final DateTimeFormatter time =
      DateTimeFormatter.ofPattern("EEE yyyy MMM  d  HH:mm:ss", Locale.US)
          .withZone(ZoneId.systemDefault());
  private final LogDestination log;
  private final Duration threshold;
  private final boolean dated;
  private final boolean sync;

  SlowQueriesLogger(LogDestination log, Duration threshold, boolean dated, boolean sync) {
    this.log = log;
    this.threshold = threshold;
    this.dated = dated;
    this.sync = sync;
  }

  /** The first database login leads to a flush, so the file exists before any query is slow. */
  @Override
  public boolean wants(EventType type) {
    return type == EventType.QUERY_EXECUTED || type == EventType.DB_LOGIN;
  }

  @Override
  public void receive(Event event) throws IOException {
    Duration elapsed = event.elapsed();
    if (event.type() != EventType.QUERY_EXECUTED || elapsed.compareTo(threshold) < 0) {
      return;
    }
    String query = event.query().orElse("");
    String seconds =
        String.format(Locale.ROOT, "%d.%06d", elapsed.toSeconds(), elapsed.toNanosPart() / 1000);
    log.write(
        dated
            ? time.format(event.time()) + " :\n" + query + "\nexecution time: " + seconds + "\n"
            : "query:\n" + query + "\ntime: " + seconds + "\n");
    if (sync) {
      log.flush();
    }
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
