package io.baton.passwordencryptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.testkit.TestContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncryptionsTest {
  private static final String KEY = "00112233445566778899aabbccddeeff";
  private static final String AES =
      "0f0e0d0c0b0a090807060504030201005e75c150f8a2d3fa8749d2659e120042";

  private static PasswordEncryption make(
      PasswordEncryptionFactory factory, Map<String, String> attributes) throws BatonException {
    return factory.create(
        new TestContext(Settings.of("passwordencryption", attributes), Path.of("")));
  }

  @Test
  void storedFormsAreSqlRelays() throws BatonException {
    assertThat(make(new RotFactory(), Map.of("count", "13")).encrypt("Relay-42"))
        .isEqualTo("Erynl-75");
    assertThat(make(new DigestFactory(), Map.of("module", "md5")).encrypt("Relay-42"))
        .isEqualTo("c5d62b927f8a236680972a973a3d49c7");
    assertThat(make(new DigestFactory(), Map.of("module", "sha1")).encrypt("Relay-42"))
        .isEqualTo("c28a3868cdf3852c0bceec3f962d7584479367bf");
    assertThat(make(new DigestFactory(), Map.of("module", "sha256")).encrypt("Relay-42"))
        .isEqualTo("31afb7bfd571d307a53712ca222caac27861308de3731b1976b3886aaa7783c0");
    assertThat(make(new DesFactory(), Map.of("salt", "ab")).encrypt("Relay-42"))
        .isEqualTo("QhfNzEacdJI");
    assertThat(make(new Aes128Factory(), Map.of("key", KEY)).decrypt(AES)).hasValue("Relay-42");
  }

  @Property(seed = "15", tries = 200)
  void reversibleFormsGiveThePasswordBack(@ForAll String password, @ForAll int count)
      throws BatonException {
    for (PasswordEncryption encryption :
        List.of(
            make(new RotFactory(), Map.of("count", "" + count)),
            make(new Aes128Factory(), Map.of("key", KEY)))) {
      assertThat(encryption.decrypt(encryption.encrypt(password))).hasValue(password);
    }
  }

  @Test
  void aesFindsItsFilesAndFailsWithTheWrongKey(@TempDir Path folder) throws Exception {
    Files.write(folder.resolve("k.bin"), HexFormat.of().parseHex(KEY));
    Files.writeString(folder.resolve("c"), AES + "\r\n");
    var files =
        Map.of(
            "key",
            "[k]",
            "keypath",
            folder.toString(),
            "keybinext",
            "bin",
            "credpath",
            folder.toString());
    assertThat(make(new Aes128Factory(), files).decrypt("[c]")).hasValue("Relay-42");
    assertThatThrownBy(() -> make(new Aes128Factory(), Map.of("key", "00".repeat(16))).decrypt(AES))
        .hasMessageContaining("cannot decrypt");
  }

  @Test
  void pbkdf2IsSaltedAndRemembersOnlyTheRightPassword() throws BatonException {
    PasswordEncryption pbkdf2 = make(new Pbkdf2Factory(), Map.of("iterations", "10"));
    String stored = pbkdf2.encrypt("right");
    assertThat(stored).isNotEqualTo(pbkdf2.encrypt("right"));
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(pbkdf2.verify("wrong", stored)).isFalse();
      assertThat(pbkdf2.verify("right", stored)).isTrue();
    }
  }

  @Test
  void pbkdf2ReadsAHashMadeElsewhere() throws BatonException {
    assertThat(
            make(new Pbkdf2Factory(), Map.of())
                .verify(
                    "Relay-42",
                    "$pbkdf2-sha256$i=1000$AAECAwQFBgcICQoLDA0ODw$3gSvl36W+RdsJ/sjcwmgW7zcvTgGFa1F3XxzBKK8Lwk"))
        .isTrue();
  }
}
