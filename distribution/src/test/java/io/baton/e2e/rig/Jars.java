package io.baton.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Builds plugin jars. */
public final class Jars {
  private Jars() {}

  /** The same bundle under another version number. */
  public static byte[] reversioned(byte[] jar, String version) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var in = new JarInputStream(new ByteArrayInputStream(jar))) {
      in.getManifest().getMainAttributes().putValue("Bundle-Version", version);
      try (var out = new JarOutputStream(bytes, in.getManifest())) {
        out.setLevel(1);
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          out.putNextEntry(new JarEntry(entry.getName()));
          in.transferTo(out);
        }
      }
    }
    return bytes.toByteArray();
  }

  /** A bundle that registers a test class, with its nested classes, as one component. */
  public static byte[] plugin(Class<?> component, Class<?> service, String module, int version)
      throws IOException {
    var manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", module,
            "Bundle-Version", Integer.toString(version),
            "DynamicImport-Package", "io.baton.*",
            "Service-Component", "component.xml")
        .forEach(manifest.getMainAttributes()::putValue);
    var bytes = new ByteArrayOutputStream();
    try (var out = new JarOutputStream(bytes, manifest)) {
      out.putNextEntry(new JarEntry("component.xml"));
      out.write(
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
            <implementation class="%s"/>
            <property name="baton.module" value="%1$s"/>
            <service><provide interface="%s"/></service>
          </scr:component>
          """
              .formatted(module, component.getName(), service.getName())
              .getBytes(UTF_8));
      for (Class<?> member : component.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream code = component.getResourceAsStream("/" + name)) {
          code.transferTo(out);
        }
      }
    }
    return bytes.toByteArray();
  }
}
