package io.baton.framework;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A folder that only this user can enter, and that lasts as long as this process. A file lock marks
 * it as in use, so a later process can tell and remove the folders of killed ones.
 */
final class ScratchDirectory implements AutoCloseable {
  private static final String LOCK = "lock";

  private final Path path;
  private final FileChannel lock;

  private ScratchDirectory(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static ScratchDirectory create(Path parent, String prefix) throws IOException {
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    // Created with mode 0700.
    Path path = Files.createTempDirectory(parent, prefix);
    UserPrincipal user = Files.getOwner(path);
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(parent, prefix + "*")) {
      siblings.forEach(sibling -> removeIfAbandoned(sibling, user));
    }
    // Locked before it gets its name, or a process that starts now could take it for abandoned.
    Path unnamed = path.resolve(LOCK + ".new");
    FileChannel lock = FileChannel.open(unnamed, CREATE_NEW, WRITE);
    try {
      lock.lock();
      Files.move(unnamed, path.resolve(LOCK));
    } catch (IOException e) {
      lock.close();
      remove(path);
      throw e;
    }
    return new ScratchDirectory(path, lock);
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    try (lock) {
      remove(path);
    } catch (IOException e) {
      log().warn("Could not remove {}: {}", path, e.toString());
    }
  }

  private static void removeIfAbandoned(Path folder, UserPrincipal user) {
    try {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
          || !Files.exists(folder.resolve(LOCK))
          || !Files.getOwner(folder).equals(user)) {
        return;
      }
      try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), WRITE, NOFOLLOW_LINKS)) {
        if (channel.tryLock() != null) {
          remove(folder);
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      log().debug("Leaving {} alone: {}", folder, e.toString());
    }
  }

  // Not a constant, which would load Logback before Container can do so in parallel.
  private static Logger log() {
    return LoggerFactory.getLogger(ScratchDirectory.class);
  }

  private static void remove(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    }
  }
}
