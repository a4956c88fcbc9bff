package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import io.baton.dialect.Address;
import io.baton.dialect.SettingsFiles;
import io.baton.dialect.Surroundings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the server that a connect string means. */
public final class TdsServers {
  private static final String CONF = "freetds.conf";
  private static final String INTERFACES = "interfaces";
  private static final Pattern DIRECT = Pattern.compile("(.+?)(?:[:,]([0-9]+)|\\\\(.+))");

  private TdsServers() {}

  /** By {@code host} and {@code port} if given, or else by {@code server}. Never empty. */
  public static List<TdsServer> find(
      ConnectString settings, int defaultPort, Surroundings surroundings) throws BatonException {
    Optional<Address> address = Address.of(settings, defaultPort);
    if (address.isPresent()) {
      return List.of(new TdsServer(address.get(), Map.of()));
    }
    String name =
        settings
            .text("server")
            .or(() -> surroundings.variable("DSQUERY"))
            .orElseThrow(
                () ->
                    new BatonException(
                        ErrorNumbers.BAD_SETTING,
                        "The connect string needs 'host', or a 'server' from freetds.conf or interfaces."));
    Matcher direct = DIRECT.matcher(name);
    if (direct.matches()) {
      String port = Objects.requireNonNullElse(direct.group(2), Integer.toString(defaultPort));
      return List.of(
          new TdsServer(
              Address.parse(direct.group(1), port, "The key 'server'"),
              direct.group(3) == null ? Map.of() : Map.of("instance", direct.group(3))));
    }
    List<Path> files =
        SettingsFiles.existing(
            candidates(settings, surroundings), "the server '" + name + "'", surroundings);
    for (Path file : files) {
      List<String> lines = SettingsFiles.lines(file);
      List<TdsServer> servers =
          file.endsWith(INTERFACES)
              ? InterfacesFile.find(name, lines, file.toString())
              : FreetdsConf.find(name, lines, file.toString(), defaultPort);
      if (!servers.isEmpty()) {
        return servers;
      }
    }
    throw new BatonException(
        ErrorNumbers.BAD_SETTING,
        "The server '%s' is not in %s. Add it there, or give the keys 'host' and 'port'."
            .formatted(name, files));
  }

  /** The places that the keys name or, if they name none, the usual ones. */
  private static List<Path> candidates(ConnectString settings, Surroundings surroundings) {
    var files = new ArrayList<Path>();
    settings.text("freetds").ifPresent(place -> addConf(place, files));
    settings.text("sybase").ifPresent(folder -> addSybase(folder, files));
    if (files.isEmpty()) {
      surroundings.variable("FREETDSCONF").ifPresent(place -> addConf(place, files));
      surroundings.variable("FREETDS").ifPresent(place -> addConf(place, files));
      surroundings.variable("SYBASE").ifPresent(folder -> addSybase(folder, files));
      surroundings.variable("HOME").ifPresent(home -> files.add(Path.of(home, "." + CONF)));
      Stream.of("/etc/freetds", "/etc", "/usr/local/etc")
          .forEach(folder -> files.add(Path.of(folder, CONF)));
    }
    return files;
  }

  private static void addConf(String place, List<Path> files) {
    if (!Files.isDirectory(Path.of(place))) {
      files.add(Path.of(place));
    }
    if (!place.endsWith(".conf")) {
      files.addAll(List.of(Path.of(place, CONF), Path.of(place, "etc", CONF)));
    }
  }

  private static void addSybase(String folder, List<Path> files) {
    files.addAll(
        List.of(
            Path.of(folder, INTERFACES), Path.of(folder, CONF), Path.of(folder, "freetds", CONF)));
  }
}
