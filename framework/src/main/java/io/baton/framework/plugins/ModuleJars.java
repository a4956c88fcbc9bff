package io.baton.framework.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.osgi.framework.Constants;
import org.osgi.service.component.ComponentConstants;

/**
 * Tells from a jar's descriptors, without starting it, whether a server can serve before it does.
 */
final class ModuleJars {
  private static final String NAME_PROPERTY = "baton.module";

  /** For a plugin that registers its modules from an activator. */
  private static final String NAMES_HEADER = "Baton-Modules";

  private ModuleJars() {}

  /** True only for a jar that does nothing but offer modules, and none of these names. */
  static boolean canWait(Path jar, Set<String> moduleNames) {
    if (!Files.isRegularFile(jar)) {
      return false;
    }
    try (JarFile archive = new JarFile(jar.toFile(), false)) {
      Manifest manifest = archive.getManifest();
      Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
      String descriptors = headers.getValue(ComponentConstants.SERVICE_COMPONENT);
      String declared = headers.getValue(NAMES_HEADER);
      if (declared != null) {
        return Collections.disjoint(wordsOf(declared), moduleNames);
      } else if (descriptors == null
          || headers.getValue(Constants.BUNDLE_ACTIVATOR) != null
          || headers.getValue(Constants.EXPORT_PACKAGE) != null) {
        return false;
      }
      for (String descriptor : descriptors.split(",", -1)) {
        Set<String> words = wordsOf(archive, descriptor.strip());
        if (!words.contains(NAME_PROPERTY)
            || words.contains("immediate")
            || !Collections.disjoint(words, moduleNames)) {
          return false;
        }
      }
      return true;
    } catch (IOException | IllegalArgumentException broken) {
      // Deploying it says what is wrong.
      return false;
    }
  }

  /** A word in the wrong place only makes the jar start sooner, so no parser is needed. */
  private static Set<String> wordsOf(JarFile archive, String name) throws IOException {
    ZipEntry entry = archive.getEntry(name);
    if (entry == null) {
      return Set.of();
    }
    try (InputStream content = archive.getInputStream(entry)) {
      return wordsOf(new String(content.readAllBytes(), UTF_8));
    }
  }

  private static Set<String> wordsOf(String text) {
    var words = new HashSet<String>();
    for (var tokens = new StringTokenizer(text, " \t\r\n\"'<>=,"); tokens.hasMoreTokens(); ) {
      words.add(tokens.nextToken());
    }
    return words;
  }
}
