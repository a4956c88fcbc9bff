package io.baton.mysql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An authority and the certificates that it has signed or revoked, as OpenSSL makes them. */
final class Certificates {
  private final Path folder;

  Certificates(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Files.writeString(folder.resolve("index"), "");
    Files.writeString(
        folder.resolve("ca.cnf"),
        "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=2\n");
    String newKey = "req -x509 -nodes -days 2 -newkey rsa:2048 ";
    String signed = " -CA ca.pem -CAkey ca.key -addext basicConstraints=CA:false";
    openssl(newKey + "-subj /CN=authority -keyout ca.key -out ca.pem");
    openssl(newKey + "-subj /CN=stranger -keyout stranger.key -out stranger.pem");
    openssl(
        newKey
            + "-subj /CN=server -keyout server.key -out server.pem -addext subjectAltName=IP:127.0.0.1"
            + signed);
    openssl(newKey + "-subj /CN=client -keyout client.key -out client.pem" + signed);
    openssl("rsa -traditional -in client.key -out client-rsa.key");
    String authority = "ca -config ca.cnf -cert ca.pem -keyfile ca.key ";
    openssl(authority + "-gencrl -out empty.crl");
    openssl(authority + "-revoke server.pem");
    openssl(authority + "-gencrl -out revoked.crl");
  }

  private void openssl(String arguments) throws IOException, InterruptedException {
    var command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, Prerequisites.program("openssl", "openssl").toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  /** The text with each {@code @} standing for the folder. */
  String in(String text) {
    return text.replace("@", folder + "/");
  }
}
