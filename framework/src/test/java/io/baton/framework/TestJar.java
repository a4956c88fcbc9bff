package io.baton.framework;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.framework.fixture.Activator;
import io.baton.framework.fixture.Greeter;
import io.baton.framework.fixture.Late;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;

/** Builds small bundles. */
final class TestJar {
  static final String FIXTURE_PACKAGE = Greeter.class.getPackageName();

  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  TestJar() {
    header("Manifest-Version", "1.0");
  }

  static TestJar bundle(String name) {
    return new TestJar().header("Bundle-ManifestVersion", "2").header("Bundle-SymbolicName", name);
  }

  static TestJar greeter(String greeting) {
    return greeter(greeting, "");
  }

  static TestJar greeter(String greeting, String moreXml) {
    String component =
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="greeter">
          <property name="greeting" value="%s"/>
          <service><provide interface="java.util.function.Supplier"/></service>
          %s
          <implementation class="%s"/>
        </scr:component>
        """
            .formatted(greeting, moreXml, Greeter.class.getName());
    return bundle("greeter")
        .header("Service-Component", "OSGI-INF/greeter.xml")
        .header("Bundle-ClassPath", ".,lib/late.jar")
        .entry("OSGI-INF/greeter.xml", component.getBytes(UTF_8))
        .entry("lib/late.jar", new TestJar().type(Late.class).bytes())
        .type(Greeter.class);
  }

  TestJar misbehaving(String how) {
    return header("Bundle-Activator", Activator.class.getName())
        .header("Import-Package", "org.osgi.framework")
        .header("Misbehave", how)
        .type(Activator.class);
  }

  TestJar header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  TestJar entry(String name, byte[] content) {
    entries.put(name, content);
    return this;
  }

  TestJar type(Class<?> type) {
    String name = type.getName().replace('.', '/') + ".class";
    try (InputStream content = type.getClassLoader().getResourceAsStream(name)) {
      return entry(name, content.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Uncompressed, so that a test can find and damage an entry's text. */
  byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
