package io.baton.server.net.secure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeCertificates() throws Exception {
    for (String key : List.of("rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-256", "ed25519")) {
      String name = key.split("[: ]", -1)[0];
      openssl(
          "req -x509 -nodes -subj /CN=x -newkey %s -keyout %s.key -out %s.pem"
              .formatted(key, name, name));
    }
    openssl("pkcs8 -topk8 -in ec.key -passout pass:right -out locked.key");
    openssl("pkcs8 -topk8 -scrypt -in ec.key -passout pass:right -out scrypt.key");
    openssl("ecparam -genkey -name prime256v1 -out other.key");
    Files.writeString(
        folder.resolve("cut.pem"), Files.readString(folder.resolve("ec.pem")).substring(0, 200));
  }

  private static void openssl(String arguments) throws Exception {
    var command = new ArrayList<>(List.of("openssl"));
    command.addAll(List.of(arguments.split(" ", -1)));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor()).as(new String(output, UTF_8)).isZero();
  }

  /** Attributes as name=value words, in which @ stands for the test's folder. */
  private static Settings listener(String attributes) {
    var map = new HashMap<>(Map.of("tls", "yes"));
    for (String attribute : attributes.split(" ", -1)) {
      String[] pair = attribute.split("=", 2);
      map.put(pair[0], pair[1].replace("@", folder + "/"));
    }
    return Settings.of("listener", map);
  }

  @ParameterizedTest
  @CsvSource({
    "rsa, pkey",
    "rsa, rsa -traditional",
    "rsa, rsa -traditional -aes256",
    "rsa, rsa -traditional -des3",
    "rsa, pkcs8 -topk8",
    "ec, ec",
    "ec, ec -aes128",
    "ec, pkcs8 -topk8 -v2 des3",
    "ec, pkcs8 -topk8 -v2 aes192 -v2prf hmacWithSHA1",
    "ec, pkcs8 -topk8 -v1 PBE-SHA1-3DES",
    "ed25519, pkcs8 -topk8"
  })
  void readsAKeyBesideOrInsideTheChainFile(String name, String conversion) throws Exception {
    openssl("%s -in %s.key -passout pass:right -out form.key".formatted(conversion, name));
    Files.writeString(
        folder.resolve("both.pem"),
        Files.readString(folder.resolve("form.key"))
            + "A comment\r\n"
            + Files.readString(folder.resolve(name + ".pem")).replace("\n", "\r\n"));
    for (String files :
        List.of("tlscert=@both.pem", "tlskey=@form.key tlscert=@" + name + ".pem")) {
      assertThat(Security.of(listener(files + " tlspassword=right"))).isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tls=yes, true, Name its PEM file in tlscert",
    "tlscert=@absent, false, does not exist",
    "tlscert=@ec.pem tlskey=@absent, false, does not exist",
    "tlscert=@ec.pem tlskey=@ec.key tlsvalidate=yes tlsca=@absent, false, tlsca",
    "tlscert=@ec.pem tlskey=@ec.key tlsvalidate=yes tlsca=@ec.key, true, no PEM certificate",
    "tlscert=@ec.pem, true, no PEM private key",
    "tlscert=@cut.pem, true, is damaged",
    "tlscert=@ec.pem tlskey=@other.key, true, not that of the first certificate",
    "tlscert=@ec.pem tlskey=@rsa.key, true, not that of the first certificate",
    "tlscert=@ec.pem tlskey=@locked.key, true, Set tlspassword",
    "tlscert=@ec.pem tlskey=@locked.key tlspassword=hunter2, true, tlspassword is wrong",
    "tlscert=@ec.pem tlskey=@scrypt.key tlspassword=right, true, openssl pkcs8",
    "tlscert=@absent tlsversion=SSL3, true, TLS1.2",
    "tlscert=@absent tlsciphers=RC4-MD5, true, selects no cipher",
    "tlscert=@absent tlsdepth=-1, true, tlsdepth",
    "tlscert=@absent tlsvalidate=ca, true, Write yes or no",
    "krb=yes krbkeytab=@absent, false, krbkeytab",
    "krb=yes krbkeytab=@ec.pem, true, not a keytab",
    "krb=yes krbflags=MUTUAL, true, GSS_C_MUTUAL_FLAG",
    "krb=yes krbmech=1.2.3, true, SPNEGO"
  })
  void saysWhyAListenerCannotStart(String attributes, boolean isMistake, String text) {
    assertThatThrownBy(() -> Security.of(listener(attributes)))
        .hasMessageContaining(text)
        .hasMessageNotContaining("hunter2")
        .isInstanceOfSatisfying(
            Unusable.class, e -> assertThat(e.isMistake()).isEqualTo(isMistake));
  }

  @Test
  void clearTextNeedsNoFile() throws Exception {
    assertThat(Security.of(listener("tls=no tlscert=@absent"))).isNull();
  }
}
