package io.baton.framework.plugins;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Says when the folder is worth reading, which an idle server would otherwise spend its time on.
 * File events are only a hint, since network and container mounts may send none.
 */
final class FolderEvents implements AutoCloseable {
  private static final int MOST_SKIPPED_SCANS = 4;

  private @Nullable WatchService events;
  private int skippedScans;

  FolderEvents(Path folder) {
    try {
      // Elsewhere the JDK itself polls, and slowly.
      if (System.getProperty("os.name", "").equals("Linux")) {
        WatchService opened = folder.getFileSystem().newWatchService();
        events = opened;
        folder.register(opened, ENTRY_CREATE, ENTRY_MODIFY, ENTRY_DELETE);
      }
    } catch (IOException unwatchable) {
      close();
    }
  }

  boolean mayHaveChanged() {
    WatchKey changed = events == null ? null : events.poll();
    if (changed != null) {
      changed.pollEvents();
      changed.reset();
    } else if (events != null && skippedScans++ < MOST_SKIPPED_SCANS) {
      return false;
    }
    skippedScans = 0;
    return true;
  }

  @Override
  public void close() {
    WatchService open = events;
    events = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(FolderEvents.class).debug("The folder's watch did not close.", e);
    }
  }
}
