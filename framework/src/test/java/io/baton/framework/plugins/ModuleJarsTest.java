package io.baton.framework.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleJarsTest {
  private static final String TWO_MODULES =
      "<component><property name='baton.module'>red\ngreen</property></component>";

  @TempDir Path folder;

  @Test
  void onlyAJarWithNoneOfTheModulesCanWait() throws IOException {
    Path jar = jar(TWO_MODULES, "Bundle-Name");
    assertThat(ModuleJars.canWait(jar, Set.of("blue"))).isTrue();
    assertThat(ModuleJars.canWait(jar, Set.of("blue", "green"))).isFalse();
  }

  @Test
  void aJarThatDoesMoreThanOfferModulesCannotWait() throws IOException {
    for (Path jar :
        List.of(
            jar(TWO_MODULES, "Export-Package"),
            jar(TWO_MODULES, "Bundle-Activator"),
            jar(TWO_MODULES.replace("<component", "<component immediate='true'"), "Bundle-Name"),
            jar("<component/>", "Bundle-Name"),
            Files.writeString(folder.resolve("broken.jar"), "half a jar"))) {
      assertThat(ModuleJars.canWait(jar, Set.of())).as(jar.toString()).isFalse();
    }
  }

  @Test
  void aHeaderNamesTheModulesInPlaceOfTheDescriptors() throws IOException {
    Path jar = jar("<component/>", "Baton-Modules");
    assertThat(ModuleJars.canWait(jar, Set.of("blue"))).isTrue();
    assertThat(ModuleJars.canWait(jar, Set.of("x"))).isFalse();
  }

  private Path jar(String descriptor, String otherHeader) throws IOException {
    var manifest = new Manifest();
    Map.of("Manifest-Version", "1.0", "Service-Component", "only.xml", otherHeader, "x")
        .forEach(manifest.getMainAttributes()::putValue);
    Path jar = Files.createTempFile(folder, "plugin", ".jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("only.xml"));
      out.write(descriptor.getBytes(UTF_8));
    }
    return jar;
  }
}
