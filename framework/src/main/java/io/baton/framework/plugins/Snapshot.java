package io.baton.framework.plugins;

import java.io.IOException;
import java.io.InputStream;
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
