package io.baton.framework.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.osgi.framework.Constants;

/** What a driver jar says of itself. */
public record DriverJar(List<String> classNames, String version) {
  public static final String DECLARATION = "META-INF/services/java.sql.Driver";

  private static final int MAX_DECLARATION_BYTES = 65536;
  private static final Pattern VERSION = Pattern.compile("[0-9]{1,9}(\\.[0-9]{1,9}){0,3}");

  /** Empty if the jar declares no driver, or is a Baton plugin with a driver unpacked into it. */
  public static Optional<DriverJar> of(JarFile archive, Attributes headers) throws IOException {
    ZipEntry declaration = archive.getEntry(DECLARATION);
    if (declaration == null || header(headers, Constants.IMPORT_PACKAGE).contains("io.baton.")) {
      return Optional.empty();
    }
    List<String> names;
    try (InputStream content = archive.getInputStream(declaration)) {
      names =
          new String(content.readNBytes(MAX_DECLARATION_BYTES), UTF_8)
              .lines()
              .map(line -> line.replaceAll("#.*|\\uFEFF", "").strip())
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
    }
    Matcher version =
        VERSION.matcher(
            header(headers, "Implementation-Version")
                + " "
                + header(headers, Constants.BUNDLE_VERSION));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(new DriverJar(names, version.find() ? version.group() : "0"));
  }

  private static String header(Attributes headers, String name) {
    return Objects.requireNonNullElse(headers.getValue(name), "");
  }

  /** An empty bundle that stands for the jar in Felix, so that the shell's commands apply to it. */
  public byte[] standInBundle() throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, classNames.get(0).replaceAll("[^\\w.]", "_"));
    headers.putValue(Constants.BUNDLE_NAME, "JDBC driver " + classNames.get(0));
    headers.putValue(Constants.BUNDLE_VERSION, version);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new JarOutputStream(bytes, manifest).close();
    return bytes.toByteArray();
  }
}
