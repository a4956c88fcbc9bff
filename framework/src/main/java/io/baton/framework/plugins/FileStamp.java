package io.baton.framework.plugins;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Differs whenever a file may have changed. The attributes include the inode's change time, which
 * catches a copy that keeps size and date, and a change of permissions.
 */
record FileStamp(Map<String, Object> attributes) {
  private static final String ATTRIBUTES = "unix:size,lastModifiedTime,ctime,ino";

  /** The jars of a folder, by file name. A missing folder has none. */
  static Map<String, FileStamp> ofJarsIn(Path folder) throws IOException {
    Map<String, FileStamp> stamps = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = file.toFile().getName();
        if (name.endsWith(".jar") && !name.startsWith(".")) {
          stamps.put(name, of(file));
        }
      }
    } catch (NoSuchFileException e) {
      return Map.of();
    } catch (DirectoryIteratorException e) {
      throw new IOException(e);
    }
    return stamps;
  }

  private static FileStamp of(Path file) {
    try {
      return new FileStamp(Files.readAttributes(file, ATTRIBUTES));
    } catch (IOException e) {
      // A dangling link, say. Reading the file will fail too, and report it.
      return new FileStamp(Map.of());
    }
  }

  FileTime modified() {
    return (FileTime)
        Objects.requireNonNullElse(attributes.get("lastModifiedTime"), FileTime.fromMillis(0));
  }
}
