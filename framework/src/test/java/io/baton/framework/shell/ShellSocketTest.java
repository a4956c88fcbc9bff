package io.baton.framework.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.framework.api.Launch;
import io.baton.framework.api.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellSocketTest {
  @TempDir Path state;
  private final List<ShellServer> servers = new ArrayList<>();

  @AfterEach
  void stop() throws IOException {
    for (ShellServer server : servers) {
      server.close();
    }
  }

  @Test
  void carriesOutputErrorsAndOutcomeEvenFromAVeryLongPath() throws IOException {
    state = state.resolve("long name ".repeat(20));
    Path folder = serve("a");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    try (RemoteShell shell = RemoteShell.find(launch(null))) {
      assertThat(shell.commandNames()).containsExactly("echo");
      assertThat(shell.execute("grüß", new PrintStream(out), new PrintStream(err))).isTrue();
      assertThat(shell.execute("fail", new PrintStream(out), new PrintStream(err))).isFalse();
    }
    assertThat(out.toString(UTF_8)).isEqualTo("grüß");
    assertThat(err.toString(UTF_8)).isEqualTo("fail");
    assertThat(Files.getPosixFilePermissions(SocketFile.in(folder)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void severalServersAreToldApartByInstance() throws IOException {
    serve("a");
    serve("b");

    try (RemoteShell shell = RemoteShell.find(launch("b"))) {
      assertThat(shell.instanceIds()).containsExactly("b");
    }
    assertThatThrownBy(() -> RemoteShell.find(launch(null))).hasMessageContaining("-id: a, b");
    assertThatThrownBy(() -> RemoteShell.find(launch("c"))).hasMessageContaining("instance 'c'");
  }

  @Test
  void theSocketOfAKilledServerIsNoServer() throws IOException {
    assertThatThrownBy(() -> RemoteShell.find(launch(null))).hasMessageContaining("baton serve");
    try (ServerSocketChannel dead = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      SocketFile.use(folder("dead"), dead::bind);
    }
    assertThatThrownBy(() -> RemoteShell.find(launch(null))).hasMessageContaining("baton serve");
  }

  private Launch launch(String id) {
    return new Launch("", id, state, state);
  }

  private Path folder(String id) throws IOException {
    return Files.createDirectories(
        launch(id).runDirectory().resolve(ShellServer.FOLDER_PREFIX + id));
  }

  private Path serve(String id) throws IOException {
    Path folder = folder(id);
    ShellServer server = new ShellServer(folder, () -> Optional.of(new EchoShell(List.of(id))));
    servers.add(server);
    server.bind();
    server.accept();
    return folder;
  }

  private record EchoShell(List<String> instanceIds) implements Shell {
    @Override
    public Session open(OutputStream out, OutputStream err) {
      return new Session() {
        @Override
        public List<String> commandNames() {
          return List.of("echo");
        }

        @Override
        public boolean execute(String line) {
          boolean fails = line.equals("fail");
          new PrintStream(fails ? err : out, true, UTF_8).print(line);
          return !fails;
        }

        @Override
        public void close() {}
      };
    }
  }
}
