package io.baton.framework.plugins;

import io.baton.framework.drivers.DriverHost;
import io.baton.framework.drivers.DriverJar;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;
import org.slf4j.LoggerFactory;

/**
 * A private copy of a jar, known to be a whole bundle or JDBC driver. Later writes to the jar
 * cannot reach it.
 */
final class Snapshot {
  /** The jar, then a driver's companions. */
  private final List<Path> files = new ArrayList<>();

  private Optional<DriverJar> driver = Optional.empty();

  private Snapshot() {}

  /** {@code atStart} spares drivers their checksums, which for a big one take seconds. */
  static Snapshot take(Path jar, Path copy, boolean atStart) throws DeployException {
    Snapshot snapshot = new Snapshot();
    try {
      snapshot.copy(jar, copy, "it");
      snapshot.identify(copy, atStart);
      if (snapshot.driver.isPresent()) {
        snapshot.addCompanions(jar, copy, atStart);
      }
      return snapshot;
    } catch (DeployException e) {
      snapshot.delete();
      throw e;
    }
  }

  private void copy(Path jar, Path copy, String subject) throws DeployException {
    // Reading a pipe would block the watcher.
    if (!Files.isRegularFile(jar)) {
      throw DeployException.failed(subject + " is not a regular file, or a link to one");
    }
    files.add(copy);
    try {
      Files.copy(jar, copy);
    } catch (IOException e) {
      throw DeployException.failed(
          "%s cannot be copied to the cache (%s); check its permissions and the free space"
              .formatted(subject, e));
    }
  }

  private void identify(Path copy, boolean atStart) throws DeployException {
    Attributes headers;
    try (JarFile archive = new JarFile(copy.toFile(), false)) {
      Archives.requireOwnEndRecord(copy);
      Manifest manifest = archive.getManifest();
      headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
      driver = DriverJar.of(archive, headers);
      if (driver.isEmpty() || !atStart) {
        Archives.requireRightChecksums(archive);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw notWhole("it", e);
    }
    if (driver.isPresent()) {
      return;
    }
    if (headers.getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
      throw DeployException.failed(
          ("it is not an OSGi bundle (its manifest has no Bundle-SymbolicName) or a JDBC driver (it"
                  + " has no %s); build a plugin with bnd, and put a jar that DRIVER.jar needs in"
                  + " the folder %s")
              .formatted(DriverJar.DECLARATION, DriverHost.companionFolder("DRIVER.jar")));
    }
    if (headers.getValue(Constants.FRAGMENT_HOST) != null) {
      throw DeployException.failed(
          "it is a fragment, which would restart its host; put its content in the host's jar");
    }
  }

  private void addCompanions(Path jar, Path jarCopy, boolean atStart) throws DeployException {
    List<Path> companions;
    try {
      companions = FileStamp.companionsOf(jar);
    } catch (IOException e) {
      throw DeployException.failed("its companion jars cannot be listed (%s)".formatted(e));
    }
    for (Path companion : companions) {
      String subject = "its companion " + companion.getFileName();
      Path copy = jarCopy.resolveSibling(jarCopy.getFileName() + "." + files.size() + ".jar");
      copy(companion, copy, subject);
      try (JarFile archive = new JarFile(copy.toFile(), false)) {
        Archives.requireOwnEndRecord(copy);
        if (!atStart) {
          Archives.requireRightChecksums(archive);
        }
      } catch (IOException | IllegalArgumentException e) {
        throw notWhole(subject, e);
      }
    }
  }

  private static DeployException notWhole(String subject, Exception cause) {
    return DeployException.failed(
        "%s is not a whole jar (%s); finish the copy, or copy it again"
            .formatted(subject, cause.getMessage()));
  }

  /** What Felix installs. */
  InputStream openBundle() throws IOException {
    return driver.isPresent()
        ? new ByteArrayInputStream(driver.get().standInBundle())
        : Files.newInputStream(files.get(0));
  }

  /** Empty unless the jar is a driver. */
  Optional<DriverHost> hostDrivers(String fileName) {
    return driver.map(jar -> new DriverHost(fileName, jar, List.copyOf(files)));
  }

  boolean hasContentOf(Path jar) {
    try {
      List<Path> others = new ArrayList<>(List.of(jar));
      if (driver.isPresent()) {
        others.addAll(FileStamp.companionsOf(jar));
      }
      boolean same = others.size() == files.size();
      for (int i = 0; same && i < files.size(); i++) {
        same =
            Files.isRegularFile(others.get(i)) && Files.mismatch(files.get(i), others.get(i)) < 0;
      }
      return same;
    } catch (IOException e) {
      return false;
    }
  }

  void delete() {
    for (Path file : files) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        LoggerFactory.getLogger(Snapshot.class).warn("Could not remove {}: {}", file, e.toString());
      }
    }
  }
}
