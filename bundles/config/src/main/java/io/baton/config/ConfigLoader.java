package io.baton.config;

/** Reads configuration files. Bad input never throws: it becomes a {@link Diagnostic}. */
public final class ConfigLoader {
  private ConfigLoader() {}

  /** Reads a comma-separated list of files, directories, link files and URLs. */
  public static Configuration load(String locations) {
    var report = new Report();
    var instances = new InstanceCollector(report);
    new LocationWalker(report, instances).walk(locations);
    return instances.finish(LocationWalker.describe(locations));
  }

  /** Reads the text of one file; {@code fileName} serves only to label origins. */
  public static Configuration parse(String xml, String fileName) {
    var instances = new InstanceCollector(new Report());
    instances.read(xml, fileName);
    return instances.finish(fileName);
  }
}
