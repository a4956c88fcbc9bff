package io.baton.testservers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** MySQL 8 or later from an existing install, with all its files in one folder. */
final class MysqlServer implements MyServer {
  private final Path folder;
  private final int port;

  MysqlServer(Path mysqld, Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    String user = "--user=" + System.getProperty("user.name");
    String data = "--datadir=" + folder.resolve("data");
    run(command(mysqld, user, data, "--initialize-insecure"));
    Process server =
        command(
                mysqld,
                user,
                data,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + socketFile(),
                "--mysqlx=OFF",
                "--skip-name-resolve",
                "--skip-log-bin",
                "--local-infile",
                "--character-set-server=utf8mb4",
                "--collation-server=utf8mb4_general_ci",
                "--innodb-flush-log-at-trx-commit=0",
                "--max-allowed-packet=40M",
                "--cte-max-recursion-depth=1000000")
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
    Path client = mysqld.resolveSibling("mysql");
    String socket = "--socket=" + socketFile();
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> run(command(client, socket, "-uroot", "-edo 0")));
    String setUp =
        "create database baton; create user tester identified by 'Tester-9'; grant all on *.* to tester with grant option";
    run(command(client, socket, "-uroot", "-e" + setUp));
    // This fills caching_sha2_password's cache, without which a login needs TLS or RSA.
    run(command(client, socket, "-u" + USER, "-p" + PASSWORD, "-edo 0"));
  }

  private ProcessBuilder command(Path program, String... options) {
    var builder = new ProcessBuilder(program.toString(), "--no-defaults");
    builder.command().addAll(List.of(options));
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("output").toFile()));
  }

  private void run(ProcessBuilder command) throws IOException, InterruptedException {
    assertThat(command.start().waitFor()).as(Files.readString(folder.resolve("output"))).isZero();
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String socketFile() {
    return folder.resolve("socket").toString();
  }
}
