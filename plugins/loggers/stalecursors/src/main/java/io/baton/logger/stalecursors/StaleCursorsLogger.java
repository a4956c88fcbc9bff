package io.baton.logger.stalecursors;

import io.baton.client.RelayException;
import io.baton.core.BatonException;
import io.baton.core.event.Event;
import io.baton.core.event.EventLogger;
import io.baton.core.event.EventType;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Follows cursors in memory and writes the changes whenever its queue runs empty, so a cursor that
 * comes and goes in between costs the database nothing.
 */
final class StaleCursorsLogger implements EventLogger {
  private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();

  private record Key(long session, int cursor) {}

  private final CursorTable table;
  private final Map<Key, CursorTable.Row> open = new HashMap<>();
  private final Map<Key, CursorTable.Row> stored = new HashMap<>();
  private final Set<Key> changed = new HashSet<>();

  /** False until the table is known to hold {@link #stored}, and nothing else of this instance. */
  private boolean inStep;

  private long nextTry = System.nanoTime();

  StaleCursorsLogger(CursorTable table) {
    this.table = table;
  }

  @Override
  public boolean wants(EventType type) {
    return type == EventType.CURSOR_OPEN
        || type == EventType.QUERY_EXECUTED
        || type == EventType.CURSOR_CLOSE;
  }

  @Override
  public void receive(Event event) {
    if (event.client().isEmpty() || event.cursorId().isEmpty()) {
      return;
    }
    var key = new Key(event.client().get().sessionId(), event.cursorId().getAsInt());
    changed.add(key);
    if (event.type() != EventType.CURSOR_CLOSE) {
      boolean executed = event.type() == EventType.QUERY_EXECUTED;
      open.put(key, CursorTable.Row.of(event, key.session(), key.cursor(), executed));
    } else {
      open.remove(key);
      if (!stored.containsKey(key)) {
        changed.remove(key);
      }
    }
  }

  @Override
  public void flush() throws BatonException, RelayException, InterruptedException {
    if (inStep && changed.isEmpty()) {
      return;
    }
    TimeUnit.NANOSECONDS.sleep(nextTry - System.nanoTime());
    boolean anew = !inStep;
    if (anew) {
      stored.clear();
      changed.addAll(open.keySet());
    }
    inStep = false;
    try {
      table.update(anew, rows(stored), rows(open));
    } catch (BatonException | RelayException e) {
      nextTry = System.nanoTime() + RETRY_NANOS;
      throw e;
    }
    inStep = true;
    for (Key key : changed) {
      stored.compute(key, (same, old) -> open.get(same));
    }
    changed.clear();
  }

  private List<CursorTable.Row> rows(Map<Key, CursorTable.Row> from) {
    return changed.stream().filter(from::containsKey).map(from::get).toList();
  }
}
