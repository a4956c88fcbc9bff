package io.baton.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.Settings;
import io.baton.rudiments.Utf8;
import java.nio.file.Path;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;

/** The packaged jar needs nothing but core and rudiments. */
class BundleIT {
  @Test
  void parsesInABareFelix(@TempDir Path cache) throws Exception {
    Framework felix =
        new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
    felix.start();
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (var web = new Fixtures.Web(Fixtures.Web.serving(Fixtures.xml("remote")))) {
      install(felix, Utf8.class);
      install(felix, Settings.class);
      Bundle config = install(felix, ConfigLoader.class);
      config.start();
      Class<?> loader = config.loadClass(ConfigLoader.class.getName());
      assertThat(FrameworkUtil.getBundle(loader)).isSameAs(config);

      Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
      String locations = "src/test/resources/quirks.conf," + web.url("", "/");
      Object loaded = loader.getMethod("load", String.class).invoke(null, locations);
      assertThat(loaded.toString()).contains("id=ledger", "id=remote").doesNotContain(": error:");
    } finally {
      Thread.currentThread().setContextClassLoader(original);
      felix.stop();
      felix.waitForStop(0);
    }
  }

  private static Bundle install(Framework felix, Class<?> member) throws BundleException {
    String jar = member.getProtectionDomain().getCodeSource().getLocation().toString();
    return felix.getBundleContext().installBundle(jar);
  }
}
