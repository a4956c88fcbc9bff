package io.baton.framework.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.nio.file.Path;
import org.osgi.service.url.AbstractURLStreamHandlerService;

/**
 * The locations of plugin bundles, from which Felix reads on {@code update}. An update in place
 * cannot be undone, so it gets the folder's jar only if that is the version that has proved itself.
 * Any other content goes the side-by-side way, and Felix keeps the revision that it has.
 */
final class PluginUrls extends AbstractURLStreamHandlerService {
  static final String PROTOCOL = "plugin";

  private final Path directory;
  private final Deployments deployments;

  PluginUrls(Path directory, Deployments deployments) {
    this.directory = directory;
    this.deployments = deployments;
  }

  /** Felix allows one bundle for each location, hence the serial number. */
  static String location(String fileName, long serial) {
    return PROTOCOL + ":" + serial + "/" + URLEncoder.encode(fileName, UTF_8);
  }

  @Override
  public URLConnection openConnection(URL url) {
    return new URLConnection(url) {
      @Override
      public void connect() {}

      @Override
      public InputStream getInputStream() throws IOException {
        return read(PROTOCOL + ":" + getURL().getPath());
      }
    };
  }

  private InputStream read(String location) throws IOException {
    Deployment deployment =
        deployments.all().stream()
            .filter(candidate -> candidate.bundle().getLocation().equals(location))
            .findAny()
            .orElseThrow(() -> new IOException("No plugin was installed from " + location));
    if (!deployment.snapshot().hasContentOf(directory.resolve(deployment.fileName()))) {
      throw new IOException(
          "%s has changed. It gets a new bundle by itself if it is sound; see 'plugins'."
              .formatted(deployment.fileName()));
    }
    deployment.expectUpdateFromFolder();
    return deployment.snapshot().openBundle();
  }
}
