package io.baton.framework.plugins;

import io.baton.framework.drivers.DriverHost;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Differs whenever a file may have changed. The attributes include the inode's change time, which
 * catches a copy that keeps size and date, and a change of permissions.
 */
record FileStamp(Map<String, Object> attributes) {
  private static final String ATTRIBUTES = "unix:size,lastModifiedTime,ctime,ino";

  /** The jars of a folder, by file name. A jar's stamp covers its companions. */
  static Map<String, FileStamp> ofJarsIn(Path folder) throws IOException {
    Map<String, FileStamp> stamps = new HashMap<>();
    for (Path jar : jarsIn(folder)) {
      Map<String, Object> attributes = new HashMap<>(of(jar).attributes);
      try {
        companionsOf(jar).forEach(file -> attributes.put(file.toString(), of(file)));
      } catch (IOException e) {
        // Deploying the jar will fail too, and report it.
        attributes.put("companions", e.toString());
      }
      stamps.put(jar.toFile().getName(), new FileStamp(attributes));
    }
    return stamps;
  }

  /** The jars that a driver jar needs on its class path, in order of name. */
  static List<Path> companionsOf(Path jar) throws IOException {
    Path folder = jar.resolveSibling(DriverHost.companionFolder(jar.toFile().getName()));
    return folder.toFile().isDirectory() ? jarsIn(folder) : List.of();
  }

  /** A missing folder has none. */
  private static List<Path> jarsIn(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = file.toFile().getName();
        if (name.endsWith(".jar") && !name.startsWith(".")) {
          jars.add(file);
        }
      }
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (DirectoryIteratorException e) {
      throw new IOException(e);
    }
    Collections.sort(jars);
    return jars;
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
