package io.baton.filter.allowlist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file of {@link Shape}s, one a line after the version line. It is only ever appended to, a line
 * at a write, so several instances or versions of this plugin can share it without a lock. Changes
 * by others are seen within a second. Thread-safe.
 */
final class AllowlistFile {
  private record Stamp(long size, long modifiedMillis, @Nullable Object identity) {}

  private static final Logger LOG = LoggerFactory.getLogger(AllowlistFile.class);
  private static final String VERSION_LINE = "# baton allowlist 1";
  private static final long RECHECK_NANOS = Duration.ofSeconds(1).toNanos();

  private final Path path;
  private volatile Set<String> shapes = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Stamp loaded;
  private volatile long recheckAt = System.nanoTime();

  AllowlistFile(Path path) {
    this.path = path;
  }

  boolean exists() throws BatonException {
    refreshIfDue();
    return loaded != null;
  }

  boolean holds(String shape) throws BatonException {
    refreshIfDue();
    return shape.equals(Shape.NOTHING) || shapes.contains(shape);
  }

  /** Returns once the shape is on disk, or false if the file would grow too large. */
  synchronized boolean add(String shape, long maxBytes) throws BatonException {
    try {
      // Another writer may have added it, or put something else in the file's place.
      refresh();
      if (shapes.contains(shape)) {
        return true;
      }
      Stamp before = loaded;
      long size = before == null ? 0 : before.size;
      // Two writers may both find the file empty. The second version line is then a comment.
      String lead = size == 0 ? VERSION_LINE + "\n" : endsInNewline(size) ? "" : "\n";
      byte[] line = (lead + shape + "\n").getBytes(UTF_8);
      if (size + line.length > maxBytes) {
        return false;
      }
      if (before == null) {
        create();
      }
      append(line);
      shapes.add(shape);
      Stamp after = stamp();
      if (after != null && after.size == size + line.length) {
        loaded = after;
      }
      return true;
    } catch (IOException e) {
      throw failure("cannot be written. Check its folder, permissions and free space", e);
    }
  }

  private void create() throws IOException {
    Files.createDirectories(Objects.requireNonNull(path.getParent()));
    try {
      if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            path,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
    } catch (FileAlreadyExistsException e) {
      LOG.debug("Another writer has just made {}.", path);
    }
  }

  private void append(byte[] line) throws IOException {
    try (var out = new FileOutputStream(path.toFile(), true)) {
      out.write(line);
      out.getFD().sync();
    }
  }

  private boolean endsInNewline(long size) throws IOException {
    try (var in = new RandomAccessFile(path.toFile(), "r")) {
      in.seek(size - 1);
      return in.read() == '\n';
    }
  }

  private void refreshIfDue() throws BatonException {
    if (System.nanoTime() - recheckAt >= 0) {
      refresh();
    }
  }

  private synchronized void refresh() throws BatonException {
    try {
      Stamp current = stamp();
      if (!Objects.equals(current, loaded)) {
        shapes = parse(current == null ? "" : new String(Files.readAllBytes(path), UTF_8));
        loaded = current;
      }
      recheckAt = System.nanoTime() + RECHECK_NANOS;
    } catch (IOException e) {
      throw failure("cannot be read. Check its path and permissions", e);
    }
  }

  private Set<String> parse(String text) throws BatonException {
    List<String> lines = text.lines().map(String::strip).toList();
    if (!lines.isEmpty() && !lines.get(0).equals(VERSION_LINE)) {
      throw failure(
          "does not start with '" + VERSION_LINE + "'. Name another file, or mend it", null);
    }
    Set<String> found = ConcurrentHashMap.newKeySet();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      // A line cut short by a crash could be a statement without its WHERE.
      if (line.endsWith(";")) {
        found.add(line);
      } else {
        LOG.warn(
            "{}:{}: the line does not end in ';' and is ignored. Mend or remove it.", path, i + 1);
      }
    }
    return found;
  }

  private @Nullable Stamp stamp() throws IOException {
    try {
      var file = Files.readAttributes(path, BasicFileAttributes.class);
      return new Stamp(file.size(), file.lastModifiedTime().toMillis(), file.fileKey());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** {@code problem} continues "The file ...". */
  BatonException failure(String problem, @Nullable IOException cause) {
    return new BatonException(
        ErrorNumbers.MODULE_UNAVAILABLE, "The file " + path + " " + problem + ".", null, cause);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
