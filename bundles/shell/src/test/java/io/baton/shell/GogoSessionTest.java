package io.baton.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.Statistics;
import io.baton.framework.api.PluginFolder;
import io.baton.framework.api.PluginStatus;
import io.baton.framework.api.PluginStatus.State;
import io.baton.server.admin.Administration;
import io.baton.server.admin.InstanceStatus;
import io.baton.server.admin.ModuleStatus;
import io.baton.server.admin.PoolStatus;
import io.baton.server.admin.Readiness;
import io.baton.server.admin.Refusal;
import io.baton.server.admin.SessionStatus;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.felix.framework.Felix;
import org.apache.felix.gogo.command.Basic;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.threadio.ThreadIOImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;

/** A real Gogo and Felix over fixed statuses. */
class GogoSessionTest {
  private final ThreadIOImpl threadIo = new ThreadIOImpl();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private Felix felix;
  private GogoSession session;

  @BeforeEach
  void open(@TempDir Path cache) throws Exception {
    felix = new Felix(Map.of("org.osgi.framework.storage", cache.toString()));
    felix.start();
    threadIo.start();
    CommandProcessorImpl gogo = new CommandProcessorImpl(threadIo);
    BundleConverter bundles = new BundleConverter(felix.getBundleContext());
    gogo.addConverter(bundles);
    gogo.addCommand("felix", new Basic(felix.getBundleContext()));
    gogo.addCommand("baton", new Commands(() -> Optional.of(new Server()), new Folder()));
    gogo.addCommand("baton", new LiveCommands(Server::new));
    gogo.addCommand("baton", new InstanceCommands(Server::new));
    gogo.addCommand("test", System.out, "println");
    session = new GogoSession(gogo, new CheckedCommands(bundles, new Folder()), out, err);
  }

  @AfterEach
  void close() throws Exception {
    session.close();
    threadIo.stop();
    felix.stop();
    felix.waitForStop(0);
  }

  @Test
  void pluginsListsJarsThenModules() {
    assertThat(run("plugins"))
        .isEqualTo(
            """
            JAR    BUNDLE  VERSION  STATE   PROBLEM
            a.jar  0       1.0.0    active  it is cut off
            b.jar  -       -        failed  it is empty

            INSTANCE  KIND    MODULE  BUNDLE  FAILURES  DROPPED  PROBLEM
            shop      logger  slow    -       2         30       missing
            """);
  }

  @Test
  void instancesAndPoolsShowEveryField() {
    assertThat(run("instances")).containsPattern("shop +sqlite +waiting +h:1,/s +1 +2 +3 +x; y");
    assertThat(run("pools")).containsPattern("shop +db +1 +2 +3 +4 +5 +6 +7 +down");
  }

  @Test
  void aClientCannotForgeRowsOrSteerTheTerminal() {
    assertThat(run("sessions").lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("eve\\x0a9", "1:01:05")
        .endsWith("\\x1b[2J\\x9b\\u202eé");
  }

  @Test
  void jsonKeepsTypesAndEscapesWhatAClientChose() {
    assertThat(run("instances --json"))
        .contains("\"listening\":[\"h:1\",\"/s\"],\"clients\":1,", "\"problem\":[\"x\",\"y\"]}]");
    assertThat(run("sessions --json"))
        .hasLineCount(1)
        .contains("\"user\":\"eve\\n9\"", "\"age\":3665", "\\u001b[2J\\u009b\\u202e\\u00e9\"}]");
    assertThat(run("plugins --json")).startsWith("{\"jars\":[{").contains("\"bundle\":null");
    assertThat(run("pools --json")).contains("\"sessions\":7,\"role\":\"\",\"problem\":\"down\"");
    assertThat(run("cancel 3 --json")).isEqualTo("{\"session\":3,\"cancelled\":false}\n");
    assertThat(run("ready --json now")).isEqualTo("{\"ready\":true}\n");
    assertThat(run("println 'a\"\\' | grep --json a")).isEqualTo("[\"a\\\"\\\\\"]\n");
  }

  @Test
  void pipesAndSystemOutReachTheUser() {
    assertThat(run("plugins | grep ^b")).startsWith("b.jar").hasLineCount(1);
    assertThat(run("println hello")).isEqualTo("hello\n");
    assertThat(run("headers 0")).contains("Bundle-SymbolicName");
    assertThat(session.commandNames()).contains("lb", "pools");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nonsense | Unknown command 'nonsense'
          pools 1 | See 'help pools'
          stop 99; pools | No bundle has the id 99
          felix:stop | Please specify the bundles
          reload | Nothing was reloaded
          reload --json | {"error":"Nothing was reloaded"}
          pause | See 'help pause'
          pause 007 | There is no instance 007
          pause shop soon | 'soon' is not a time
          pause shop -1 | '-1' is not a time
          resume shop --json | {"error":"There is no instance shop"}
          kill 12 | There is no session 12
          kill all | 'all' is not a session
          cancel 1.5 | '1.5' is not a session
          ready soon | Write 'ready now' or 'ready wait'
          status --json none | {"error":"No instance is called 'none'.
          stopinstance --json shop | {"error":"It is the last instance.
          grep "*" | Correct the regular expression
          refresh | Name at least one bundle
          install no-such.jar | no-such.jar
          update 0 | Not updating from a.jar: it is cut off
          update 0 other.jar | Copy the new jar there instead
          """)
  void failuresAreReportedAsSuch(String line, String message) {
    assertThat(session.execute(line)).isFalse();
    assertThat(err.toString(UTF_8)).contains(message);
    assertThat(out.toString(UTF_8)).isEmpty();
  }

  private String run(String line) {
    out.reset();
    assertThat(session.execute(line)).as(() -> err.toString(UTF_8)).isTrue();
    return out.toString(UTF_8);
  }

  private static final class Folder implements PluginFolder {
    @Override
    public void deployFor(Set<String> moduleNames) {}

    @Override
    public void deployAll() {}

    @Override
    public Path directory() {
      return Path.of("plugins");
    }

    @Override
    public List<PluginStatus> plugins() {
      return List.of(
          new PluginStatus("a.jar", 0, "1.0.0", State.ACTIVE, "it is cut off"),
          new PluginStatus("b.jar", -1, "", State.FAILED, "it is empty"));
    }

    @Override
    public Hold hold(Bundle bundle, Runnable onRetire) {
      throw new UnsupportedOperationException();
    }
  }

  private static final class Server implements Administration {
    @Override
    public Map<String, String> reload() throws Refusal {
      throw new Refusal("Nothing was reloaded");
    }

    @Override
    public void pause(String instanceId, Duration patience) throws Refusal {
      resume(instanceId);
    }

    @Override
    public void resume(String instanceId) throws Refusal {
      throw new Refusal("There is no instance " + instanceId);
    }

    @Override
    public void kill(long sessionId) throws Refusal {
      throw new Refusal("There is no session " + sessionId);
    }

    @Override
    public boolean cancel(long sessionId) {
      return false;
    }

    @Override
    public List<Readiness> readiness() {
      return List.of();
    }

    @Override
    public Optional<Statistics> statistics(String instanceId) {
      return Optional.empty();
    }

    @Override
    public boolean stopUnlessLast(String instanceId) {
      return false;
    }

    @Override
    public List<InstanceStatus> instances() {
      return List.of(
          new InstanceStatus(
              "shop", "sqlite", "waiting", List.of("h:1", "/s"), 1, 2, 3, List.of("x", "y")));
    }

    @Override
    public List<PoolStatus> pools() {
      return List.of(new PoolStatus("shop", "db", 1, 2, 3, 4, 5, 6, 7, "down"));
    }

    @Override
    public List<SessionStatus> sessions() {
      String info = "\033[2J\233" + Character.toString(0x202e) + "é";
      Duration age = Duration.ofSeconds(3665);
      return List.of(new SessionStatus(1, "shop", "p", "a", "eve\n9", info, "idle", "", age, 0));
    }

    @Override
    public List<ModuleStatus> modules() {
      return List.of(new ModuleStatus("shop", "logger", "slow", -1, 2, 30, "missing"));
    }
  }
}
