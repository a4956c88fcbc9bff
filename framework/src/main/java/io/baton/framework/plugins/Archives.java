package io.baton.framework.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;

/** Checks that a jar is whole. */
final class Archives {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int ZIP64_END_BYTES = 76;
  private static final int MAX_COMMENT_BYTES = 65535;

  private Archives() {}

  static void requireRightChecksums(JarFile archive) throws IOException {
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
  }

  /**
   * The JDK takes whatever precedes a zip for a preamble, so it opens a jar that is cut off after
   * an uncompressed embedded jar as that inner jar. Only the outer one's end record has a central
   * directory that, counted from the start of the file, reaches up to the record.
   */
  static void requireOwnEndRecord(Path file) throws IOException {
    long tailStart = Math.max(0, Files.size(file) - END_BYTES - MAX_COMMENT_BYTES);
    ByteBuffer tail;
    try (InputStream content = Files.newInputStream(file)) {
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
}
