package io.baton.notification.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailProgramTest {
  @TempDir Path folder;

  private String agent(String script) throws IOException {
    Path file = folder.resolve("agent");
    Files.writeString(file, "#!/bin/sh\ncd \"$(dirname \"$0\")\"\n" + script);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    return file.toString();
  }

  @Test
  void queryIsOnlyTextInTheArgumentsAndTheBody() throws Exception {
    Rig.mail(Map.of("agent", agent("printf '%s\\n' \"$@\" > args; cat > body")), Rig.AWKWARD);
    assertThat(Files.readAllLines(folder.resolve("args")))
        .containsExactly(
            "-s",
            "shop: select '\"$(touch x)\" @event@' Bcc: other@example.test ~!id .",
            "ops@example.test");
    assertThat(folder.resolve("body")).content().endsWith("other@example.test\n ~!id\n .\n");
  }

  @Test
  void failureCarriesTheStartOfTheOutput() throws Exception {
    String agent = agent("echo no route >&2; head -c 200000 /dev/zero | tr '\\0' x; exit 3");
    assertThatThrownBy(() -> Rig.mail(Map.of("agent", agent), "q"))
        .hasMessageContainingAll("status 3", "no route")
        .message()
        .hasSizeLessThan(3000);
  }

  @Test
  void programThatHangsIsEnded() throws Exception {
    String agent = agent("exec sleep 30");
    assertThatThrownBy(() -> Rig.mail(Map.of("agent", agent, "timeout", "0.2"), "q"))
        .hasMessageContaining("did not finish");
    await().until(() -> ProcessHandle.current().children().findAny().isEmpty());
  }

  @Test
  void missingProgramNamesTheFix() {
    assertThatThrownBy(() -> Rig.mail(Map.of("agent", folder + "/absent"), "q"))
        .hasMessageContaining("Install it");
  }

  @Test
  void badSettingsFailAtLoad() {
    assertThatThrownBy(() -> Rig.mailer(Map.of(), Map.of("address", "-f")))
        .hasMessageContaining("'address'");
    assertThatThrownBy(() -> Rig.mailer(Map.of("url", "pigeon"), Map.of("address", "a")))
        .hasMessageContaining("'url'");
    assertThatThrownBy(() -> Rig.mailer(Map.of("url", "smtp://me:hush@127.0.0.1"), Map.of()))
        .hasMessageContaining("'url'")
        .hasMessageNotContaining("hush");
  }
}
