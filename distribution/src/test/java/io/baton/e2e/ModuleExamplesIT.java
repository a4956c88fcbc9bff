package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Every example in docs/modules.md loads in the packaged product. */
class ModuleExamplesIT {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```xml\n(.*?)```");
  private static final Pattern MODULE =
      Pattern.compile("<(\\w+) module=\"(\\w+)\"(?! enabled=\"no\")");

  @Test
  void everyModuleAcceptsItsExample() throws Exception {
    String page = Files.readString(Path.of("../docs/modules.md"));
    List<String> examples = EXAMPLE.matcher(page).results().map(match -> match.group(1)).toList();
    assertThat(examples).hasSizeGreaterThan(25);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (var baton = new Baton();
        var syslog = new DatagramSocket(0, loopback)) {
      baton.sqlite("other", "");
      String postgres = Postgres.shared().database("examples");
      for (int i = 0; i < examples.size(); i++) {
        String example =
            withOwnHosts(examples.get(i), postgres, baton.port("other"), syslog.getLocalPort());
        if (example.startsWith("<instance")) {
          baton.config(
              example.replaceFirst(
                  "port=\"9000\"",
                  "enabled='yes' addresses='127.0.0.1' port='%d'".formatted(Scratch.port())));
        } else {
          baton.sqlite("example" + i, "", example);
        }
      }
      Programs.Outcome check = baton.run(baton.command("check"));
      assertThat(check.output()).doesNotContain("warning:", "error:");
      baton.serve();
      List<MatchResult> modules = MODULE.matcher(String.join("", examples)).results().toList();
      await()
          .atMost(Baton.PATIENCE)
          .untilAsserted(
              () -> {
                String listed = baton.shell("plugins");
                for (MatchResult module : modules) {
                  // A bundle, no failures, no dropped events and no problem.
                  assertThat(listed)
                      .containsPattern(
                          "(?m) %s +%s +\\d+ +0 +0[ -]*$"
                              .formatted(module.group(1), module.group(2)));
                }
              });
      assertThat(baton.log()).doesNotContain("has failed");
    }
  }

  /** No example's event is raised here, so the mail and web servers need only an address. */
  private static String withOwnHosts(String example, String postgres, int relay, int syslog) {
    String login = "user=%s;password=%s".formatted(Baton.USER, Baton.PASSWORD);
    return example
        .replaceAll("host=db\\d;[^\"]*", Matcher.quoteReplacement(postgres))
        .replaceAll("server=\\w+;[^\"]*", "server=127.0.0.1;port=" + relay + ";" + login)
        .replace(
            "host=\"localhost\" port=\"9001\" user=\"monitor\"",
            "host='127.0.0.1' port='%d' user='%s'".formatted(relay, Baton.USER))
        .replaceAll("\\w+\\.example\\.org(:\\d+)?", "127.0.0.1:" + relay)
        .replace(
            "module=\"syslog\"", "module=\"syslog\" host='127.0.0.1' port='%d'".formatted(syslog));
  }
}
