package io.baton.framework.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.osgi.framework.Constants;
import org.slf4j.LoggerFactory;

/** A private copy of a jar, known to be a whole bundle. Later writes to the jar cannot reach it. */
record Snapshot(Path file) {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int ZIP64_END_BYTES = 76;
  private static final int MAX_COMMENT_BYTES = 65535;

  static Snapshot take(Path jar, Path copy) throws DeployException {
    Snapshot snapshot = new Snapshot(copy);
    try {
      // Reading a pipe would block the watcher.
      if (!Files.isRegularFile(jar)) {
        throw DeployException.failed("it is not a regular file, or a link to one");
      }
      try {
        Files.copy(jar, copy);
      } catch (IOException e) {
        throw DeployException.failed(
            "it cannot be copied to the cache (%s); check its permissions and the free space"
                .formatted(e));
      }
      snapshot.verify();
      return snapshot;
    } catch (DeployException e) {
      snapshot.delete();
      throw e;
    }
  }

  private void verify() throws DeployException {
    Manifest manifest;
    try (JarFile archive = new JarFile(file.toFile(), false)) {
      requireOwnEndRecord();
      byte[] buffer = new byte[65536];
      for (ZipEntry entry : Collections.list(archive.entries())) {
        CRC32 crc = new CRC32();
        try (InputStream content = archive.getInputStream(entry)) {
          for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            crc.update(buffer, 0, count);
          }
        }
        if (crc.getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum for " + entry.getName());
        }
      }
      manifest = archive.getManifest();
    } catch (IOException | IllegalArgumentException e) {
      throw DeployException.failed(
          "it is not a whole jar (%s); finish the copy, or copy it again"
              .formatted(e.getMessage()));
    }
    Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
    if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
      throw DeployException.failed(
          "it is not an OSGi bundle (its manifest has no Bundle-SymbolicName); build it with bnd");
    }
    if (headers.getValue(Constants.FRAGMENT_HOST) != null) {
      throw DeployException.failed(
          "it is a fragment, which would restart its host; put its content in the host's jar");
    }
  }

  /**
   * The JDK takes whatever precedes a zip for a preamble, so it opens a jar that is cut off after
   * an uncompressed embedded jar as that inner jar. Only the outer one's end record has a central
   * directory that, counted from the start of the file, reaches up to the record.
   */
  private void requireOwnEndRecord() throws IOException {
    long tailStart = Math.max(0, Files.size(file) - END_BYTES - MAX_COMMENT_BYTES);
    ByteBuffer tail;
    try (InputStream content = open()) {
      content.skipNBytes(tailStart);
      tail = ByteBuffer.wrap(content.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }
    for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
      if (tail.getInt(at) == END_SIGNATURE) {
        long directorySize = Integer.toUnsignedLong(tail.getInt(at + 12));
        long directoryStart = Integer.toUnsignedLong(tail.getInt(at + 16));
        long gap = tailStart + at - directoryStart - directorySize;
        if (gap == 0 || gap == ZIP64_END_BYTES) {
          return;
        }
      }
    }
    throw new IOException("its table of contents is missing");
  }

  InputStream open() throws IOException {
    return Files.newInputStream(file);
  }

  boolean hasContentOf(Path other) {
    try {
      return Files.isRegularFile(other) && Files.mismatch(file, other) < 0;
    } catch (IOException e) {
      return false;
    }
  }

  void delete() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LoggerFactory.getLogger(Snapshot.class).warn("Could not remove {}: {}", file, e.toString());
    }
  }
}
