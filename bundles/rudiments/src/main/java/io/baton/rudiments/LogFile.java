package io.baton.rudiments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log file that rotates. */
final class LogFile implements LogDestination {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final Pattern SIZE = Pattern.compile("(?i)([0-9]{1,18})|([0-9]{1,9}) ?([KMG])B?");

  // Instances, and the old and new versions of a logger, share files and must rotate them in turn.
  private static final List<Object> LOCKS = Stream.generate(Object::new).limit(64).toList();

  private final Path file;
  private final Permissions permissions;
  private final long maxBytes;
  private final int keep;
  private final List<byte[]> held = new ArrayList<>();
  private long heldBytes;
  private @Nullable FileChannel channel;
  private @Nullable Object openedKey;

  LogFile(Path file, Permissions permissions, long maxBytes, int keep) {
    if (maxBytes < 0 || keep < 0) {
      throw new IllegalArgumentException("maxBytes and keep must not be negative");
    }
    this.file = file.toAbsolutePath().normalize();
    this.permissions = permissions;
    this.maxBytes = maxBytes == 0 ? Long.MAX_VALUE : maxBytes;
    this.keep = keep;
  }

  static <E extends Exception> LogFile configured(
      Path folder, String name, Map<String, String> attributes, Function<String, E> invalid)
      throws E {
    Matcher size = SIZE.matcher(attributes.getOrDefault("maxsize", "100M").strip());
    if (!size.matches()) {
      throw invalid.apply("has a 'maxsize' that is not a size such as 500K, 100M, 2G or 0");
    }
    long maxBytes =
        size.group(1) != null
            ? Long.parseLong(size.group(1))
            : Long.parseLong(size.group(2))
                << (10 * " KMG".indexOf(size.group(3).toUpperCase(Locale.ROOT)));
    String keep = attributes.getOrDefault("keep", "5").strip();
    if (!keep.matches("[0-9]{1,3}")) {
      throw invalid.apply("has a 'keep' that is not a number from 0 to 999");
    }
    Permissions permissions;
    try {
      permissions = Permissions.parse(attributes.getOrDefault("perms", "rw-------"));
    } catch (IllegalArgumentException e) {
      throw invalid.apply("has a bad 'perms': " + e.getMessage());
    }
    String path = attributes.getOrDefault("path", name.replace('/', '_'));
    if (path.isBlank() || path.endsWith("/")) {
      throw invalid.apply("has a 'path' that names no file");
    }
    return new LogFile(folder.resolve(path), permissions, maxBytes, Integer.parseInt(keep));
  }

  @Override
  public void write(String entry) throws IOException {
    byte[] bytes = Utf8.encode(entry);
    held.add(bytes);
    heldBytes += bytes.length;
    if (heldBytes >= BUFFER_BYTES) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    if (held.isEmpty() && channel != null) {
      return;
    }
    try {
      synchronized (LOCKS.get(Math.floorMod(file.hashCode(), LOCKS.size()))) {
        writeHeld();
      }
    } catch (IOException e) {
      release();
      throw new IOException("Cannot write the log " + file + ": " + e, e);
    } finally {
      held.clear();
      heldBytes = 0;
    }
  }

  private void writeHeld() throws IOException {
    FileChannel out = current();
    long size = out.size();
    var batch = new ByteArrayOutputStream();
    for (byte[] entry : held) {
      if (size > 0 && size + entry.length > maxBytes && Files.isRegularFile(file)) {
        drain(batch, out);
        rotate();
        out = current();
        size = out.size();
      }
      batch.writeBytes(entry);
      size += entry.length;
    }
    drain(batch, out);
  }

  private static void drain(ByteArrayOutputStream batch, FileChannel out) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(batch.toByteArray());
    batch.reset();
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  /** The open file that has the name now. */
  private FileChannel current() throws IOException {
    if (channel != null && channel.isOpen() && key().equals(openedKey)) {
      return channel;
    }
    release();
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    FileChannel opened = permissions.append(file);
    channel = opened;
    openedKey = key();
    return opened;
  }

  private Object key() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Objects.requireNonNullElse(now.fileKey(), now.creationTime());
    } catch (NoSuchFileException e) {
      return new Object();
    }
  }

  private void rotate() throws IOException {
    release();
    Files.deleteIfExists(generation(keep));
    for (int age = keep - 1; age >= 0; age--) {
      if (Files.exists(generation(age))) {
        Files.move(generation(age), generation(age + 1), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private Path generation(int age) {
    return age == 0 ? file : file.resolveSibling(file.getFileName() + "." + age);
  }

  private void release() {
    Quietly.close(channel);
    channel = null;
  }

  @Override
  public void close() {
    if (!held.isEmpty()) {
      Quietly.close(this::flush);
    }
    release();
  }
}
