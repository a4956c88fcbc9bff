package io.baton.notification.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.baton.rudiments.Quietly;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmtpServerTest {
  private static final String HOST = "127.0.0.1";
  private static final String STORE_PASSWORD = "changeit";

  @TempDir static Path folder;
  private static GreenMail mail;
  private static KeyStore keys;

  @BeforeAll
  static void start() throws Exception {
    Path store = folder.resolve("keys.p12");
    var command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
    String options = "-genkeypair -alias mail -keyalg EC -dname CN=mail -ext san=ip:" + HOST;
    command.addAll(List.of(options.split(" ", 0)));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", STORE_PASSWORD));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    keys = KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray());
    String base64 =
        Base64.getMimeEncoder().encodeToString(keys.getCertificate("mail").getEncoded());
    Files.writeString(
        folder.resolve("ca.pem"),
        "-----BEGIN CERTIFICATE-----\n" + base64 + "\n-----END CERTIFICATE-----\n");
    System.setProperty("greenmail.tls.keystore.file", store.toString());
    System.setProperty("greenmail.tls.keystore.password", STORE_PASSWORD);
    ServerSetup[] setups = {new ServerSetup(0, HOST, "smtp"), new ServerSetup(0, HOST, "smtps")};
    Arrays.stream(setups).forEach(setup -> setup.setServerStartupTimeout(20_000));
    mail = new GreenMail(setups);
    mail.start();
    mail.setUser("baton@example.test", "baton", "right");
  }

  @AfterAll
  static void stop() {
    mail.stop();
  }

  @BeforeEach
  void empty() throws Exception {
    mail.purgeEmailFromAllMailboxes();
  }

  private static String plain() {
    return "smtp://" + HOST + ":" + mail.getSmtp().getPort();
  }

  private static String secure() {
    return "smtps://" + HOST + ":" + mail.getSmtps().getPort();
  }

  private static Map<String, String> loggedIn(String url, String password) {
    return Map.of("url", url, "user", "baton", "password", password, "tlsca", folder + "/ca.pem");
  }

  @Test
  void queryIsOnlyTextInTheHeaders() throws Exception {
    Rig.mail(Map.of("url", plain(), "from", "db@example.test"), "\u00e9" + Rig.AWKWARD);
    assertThat(mail.getReceivedMessages()).hasSize(1);
    MimeMessage message = mail.getReceivedMessages()[0];
    assertThat(message.getSubject())
        .isEqualTo("shop: \u00e9select '\"$(touch x)\" @event@' Bcc: other@example.test ~!id .");
    assertThat(message.getHeader("Bcc")).isNull();
    assertThat(message.getHeader("From")).containsExactly("db@example.test");
    assertThat(message.getContent().toString()).contains("@event@'\r\nBcc: other", "~!id\r\n.");
  }

  @Test
  void logsInOverTls() throws Exception {
    assertThatThrownBy(() -> Rig.mail(loggedIn(secure(), "wrong"), "q"))
        .hasMessageContaining("login was refused")
        .hasMessageNotContaining("wrong");
    Rig.mail(loggedIn(secure(), "right"), "q");
    assertThat(mail.getReceivedMessages()).hasSize(1);
  }

  @Test
  void untrustedServerAndLoginWithoutTlsAreRefused() {
    assertThatThrownBy(() -> Rig.mail(Map.of("url", secure()), "q"))
        .hasMessageContaining("SSLHandshakeException");
    assertThatThrownBy(() -> Rig.mail(loggedIn(plain(), "right"), "q"))
        .hasMessageContaining("STARTTLS is required");
    assertThat(mail.getReceivedMessages()).isEmpty();
  }

  @Test
  void logsInAfterStartTls() throws Exception {
    try (var front = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread upgrader = background(() -> upgrade(front));
      Rig.mail(loggedIn("smtp://" + HOST + ":" + front.getLocalPort(), "right"), "q");
      upgrader.join(10_000);
    }
    assertThat(mail.getReceivedMessages()).hasSize(1);
  }

  /** GreenMail has no STARTTLS, so this speaks that much and relays the rest. */
  private static void upgrade(ServerSocket front) throws Exception {
    var identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    identity.init(keys, STORE_PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(identity.getKeyManagers(), null, null);
    try (Socket client = front.accept();
        var server = new Socket(InetAddress.getLoopbackAddress(), mail.getSmtp().getPort())) {
      skipLine(server);
      for (String reply : List.of("220 front\r\n", "250-front\r\n250 STARTTLS\r\n")) {
        client.getOutputStream().write(reply.getBytes(UTF_8));
        skipLine(client);
      }
      client.getOutputStream().write("220 go\r\n".getBytes(UTF_8));
      Socket secure = tls.getSocketFactory().createSocket(client, null, true);
      background(() -> secure.getInputStream().transferTo(server.getOutputStream()));
      server.getInputStream().transferTo(secure.getOutputStream());
    }
  }

  private static void skipLine(Socket socket) throws IOException {
    int next;
    do {
      next = socket.getInputStream().read();
    } while (next >= 0 && next != '\n');
  }

  private static Thread background(AutoCloseable work) {
    var thread = new Thread(() -> Quietly.close(work));
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
