package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An existing SQL Relay install, run on loopback with a configuration of its own. */
final class SqlRelayServer implements AutoCloseable {
  final int port = Scratch.port();
  private final Path install;
  private final Path folder = Scratch.folder("sqlrelay");

  SqlRelayServer(Path install, String dbase, String connectString, String attributes)
      throws IOException {
    this.install = install.toAbsolutePath();
    Files.createDirectories(folder.resolve("run/sqlrelay"));
    String user = System.getProperty("user.name");
    Files.writeString(
        folder.resolve("sqlrelay.conf"),
        """
        <instances><instance id="bench" dbase="%s" addresses="127.0.0.1" port="%d" runasuser="%s" runasgroup="%3$s" %s>
          <users><user user="%s" password="%s"/></users>
          <connections><connection string="%s"/></connections>
        </instance></instances>
        """
            .formatted(dbase, port, user, attributes, Baton.USER, Baton.PASSWORD, connectString));
    run("sqlr-start", "-config", folder.resolve("sqlrelay.conf").toString(), "-wait");
  }

  private void run(String program, String... arguments) {
    var command =
        new ArrayList<>(
            List.of("setsid", "-w", install.resolve("bin").resolve(program).toString()));
    command.addAll(List.of("-id", "bench", "-localstatedir", folder.toString()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .merge("PATH", install.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    builder.environment().put("LD_LIBRARY_PATH", install.resolve("lib").toString());
    Programs.Outcome outcome = Programs.run(builder);
    assertThat(outcome.exit()).as(outcome.output()).isZero();
  }

  /** Stops the processes whose ids are in this run's own state folder. */
  @Override
  public void close() {
    run("sqlr-stop");
  }
}
