package io.baton.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.RelayException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The packaged product: the tarball, unpacked into a folder of its own and run as a process. */
public final class Baton implements AutoCloseable {
  public static final String USER = "test";
  public static final String PASSWORD = "secret";
  public static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Path folder;
  private final Path home;
  private final Path cache;
  private final Map<String, Integer> ports = new HashMap<>();
  private final StringBuilder instances = new StringBuilder();
  private Process process;

  public Baton() throws IOException {
    this("baton home", false);
  }

  private Baton(String homeName, boolean hasCache) throws IOException {
    folder = Scratch.folder("run");
    home = Files.createDirectory(folder.resolve(homeName));
    cache = hasCache ? folder.resolve("cache") : Path.of("/dev/null");
    String tarball = System.getProperty("baton.tarball");
    Programs.output("tar", "xzf", tarball, "--strip-components=1", "-C", home.toString());
  }

  /** With a user's cache of its own, and in a path for which Java 17 can archive classes. */
  public static Baton withCache() throws IOException {
    return new Baton("home", true);
  }

  /** Adds an instance on a loopback port of its own, for the user {@link #USER}. */
  public Baton instance(
      String id, String dbase, String connectString, String attributes, String... tags) {
    return pool(id, dbase, attributes, "<connection string=\"" + connectString + "\"/>", tags);
  }

  /** As {@link #instance}, with several connect strings by their connection ids. */
  public Baton routed(
      String id, String dbase, String attributes, Map<String, String> strings, String... tags) {
    var connections = new StringBuilder();
    new TreeMap<>(strings)
        .forEach(
            (name, string) ->
                connections.append(
                    "<connection connectionid='%s' string='%s'/>".formatted(name, string)));
    return pool(id, dbase, attributes, connections.toString(), tags);
  }

  private Baton pool(
      String id, String dbase, String attributes, String connections, String... tags) {
    ports.put(id, Scratch.port());
    return config(
        """
        <instance id="%s" enabled="yes" dbase="%s" addresses="127.0.0.1" port="%d" %s>
          <users><user user="%s" password="%s"/></users>
          <connections>%s</connections>
          %s
        </instance>
        """
            .formatted(
                id,
                dbase,
                port(id),
                attributes,
                USER,
                PASSWORD,
                connections,
                String.join("\n", tags)));
  }

  public Baton sqlite(String id, String attributes, String... tags) {
    return instance(id, "sqlite", "db=" + id + ".db", attributes, tags);
  }

  public Baton config(String instanceXml) {
    instances.append(instanceXml);
    return this;
  }

  /** Starts serving, and returns once the listeners are bound. */
  public Baton serve(String... jvmOptions) throws IOException {
    launch(jvmOptions);
    await()
        .atMost(PATIENCE)
        .until(() -> !process.isAlive() || log().matches("(?s).*\nInstance '.*"));
    assertThat(process.isAlive()).as(log()).isTrue();
    return this;
  }

  /** Starts the process, and waits for nothing. */
  public void launch(String... jvmOptions) throws IOException {
    var command = new ArrayList<>(command("serve"));
    // Linux shares CPU time out by process session, which matters to benchmarks.
    if (Files.isExecutable(Path.of("/usr/bin/setsid"))) {
      // Under nohup, the server would inherit an ignored SIGHUP.
      command.addAll(0, List.of("/usr/bin/setsid", "env", "--default-signal"));
    }
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .put(
            "BATON_OPTS", System.getProperty("baton.jvm", "") + " " + String.join(" ", jvmOptions));
    builder.environment().put("XDG_CACHE_HOME", cache.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process = builder.redirectErrorStream(true).redirectOutput(file("log").toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** As SIGTERM does. It can be started again. */
  public void stop() {
    process.destroy();
    process.onExit().join();
  }

  /** Starts and stops it until the launcher has made its class-data archive. */
  public void archiveClasses() throws IOException {
    serve().stop();
    serve();
    await()
        .atMost(PATIENCE)
        .until(
            () -> {
              try (Stream<Path> files = Files.list(cache.resolve("baton"))) {
                return files.anyMatch(
                    file -> file.toString().endsWith(".jsa") && file.toFile().length() > 0);
              }
            });
    stop();
  }

  /** The command line of {@code bin/baton} for the configuration so far, if there is any. */
  public List<String> command(String verb) throws IOException {
    var command = new ArrayList<>(List.of(bin("baton"), verb));
    if (!instances.isEmpty()) {
      Files.writeString(file("test.conf"), "<instances>\n" + instances + "</instances>\n");
      command.addAll(List.of("-config", "test.conf"));
    }
    return command;
  }

  public Programs.Outcome run(List<String> command) {
    return Programs.run(folder, command);
  }

  public String shell(String line) {
    return Programs.output(bin("baton"), "shell", "-command", line);
  }

  /** The id under which {@code lb} lists the bundle whose name has this text. */
  public String bundleId(String name) {
    return shell("lb")
        .lines()
        .filter(line -> line.contains(name))
        .findFirst()
        .orElseThrow()
        .replaceAll("\\|.*", "")
        .strip();
  }

  /** The output of a {@code jcmd} diagnostic command. */
  public String diagnose(String command) {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    return Programs.output(jcmd.toString(), Long.toString(process.pid()), command);
  }

  public long threadCount() {
    return diagnose("Thread.print").lines().filter(line -> line.startsWith("\"")).count();
  }

  public RelayConnection connect(String id) {
    return connect(port(id));
  }

  public static RelayConnection connect(int port) {
    return RelayConnection.builder()
        .host("127.0.0.1")
        .port(port)
        .user(USER)
        .password(PASSWORD)
        .responseTimeout(PATIENCE)
        .build();
  }

  /** Runs one statement in a session of its own, and returns its first field. */
  public String value(String id, String sql) throws RelayException {
    try (RelayConnection connection = connect(id)) {
      return Sql.value(connection, sql);
    }
  }

  /** Copies a jar into the plugin folder, and waits until the server has deployed it. */
  public void deploy(String fileName, byte[] jar) throws IOException {
    String deployed = " " + fileName + " (version ";
    long before = logLines(deployed);
    Files.write(plugin(fileName), jar);
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(logLines(deployed)).as(log()).isGreaterThan(before));
  }

  public int port(String id) {
    return ports.get(id);
  }

  public Path home() {
    return home;
  }

  public String bin(String program) {
    return home.resolve("bin").resolve(program).toString();
  }

  public Path plugin(String fileName) {
    return home.resolve("plugins").resolve(fileName);
  }

  /** A file in the server's working directory. */
  public Path file(String name) {
    return folder.resolve(name);
  }

  public String log() throws IOException {
    return "\n" + new String(Files.readAllBytes(file("log")), UTF_8);
  }

  public long logLines(String containing) throws IOException {
    return log().lines().filter(line -> line.contains(containing)).count();
  }

  public Process process() {
    return process;
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    Scratch.delete(folder);
  }
}
