package io.baton.passwordencryptions;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.rudiments.Utf8;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.osgi.service.component.annotations.Component;

/** AES-128 in CBC mode, stored as the hexadecimal of a random IV and the ciphertext. */
@Component(property = "baton.module=aes128")
public final class Aes128Factory implements PasswordEncryptionFactory {
  private static final int BLOCK_BYTES = 16;

  @Override
  public PasswordEncryption create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String key = settings.requiredText("key");
    if (!SecretBytes.isFileName(key) && !key.matches("(\\p{XDigit}{2}){16,}")) {
      throw settings.invalid("needs a 'key' of 32 hexadecimal digits, or [file]");
    }
    return new Aes128(
        settings, key, new SecretBytes(context, "key"), new SecretBytes(context, "cred"));
  }

  private record Aes128(Settings settings, String key, SecretBytes keys, SecretBytes credentials)
      implements PasswordEncryption {

    @Override
    public String encrypt(String password) throws BatonException {
      byte[] iv = new byte[BLOCK_BYTES];
      new SecureRandom().nextBytes(iv);
      byte[] ciphertext = apply(Cipher.ENCRYPT_MODE, iv, Utf8.encode(password));
      return HexFormat.of().formatHex(iv) + HexFormat.of().formatHex(ciphertext);
    }

    @Override
    public Optional<String> decrypt(String stored) throws BatonException {
      byte[] bytes = credentials.read(stored);
      if (bytes.length < 2 * BLOCK_BYTES) {
        throw settings.invalid(
            "was given a password that is too short to be its own. Make one with sqlr-pwdenc");
      }
      byte[] ciphertext = Arrays.copyOfRange(bytes, BLOCK_BYTES, bytes.length);
      return Optional.of(
          Utf8.decode(apply(Cipher.DECRYPT_MODE, Arrays.copyOf(bytes, BLOCK_BYTES), ciphertext)));
    }

    private byte[] apply(int mode, byte[] iv, byte[] input) throws BatonException {
      byte[] secret = keys.read(key);
      if (secret.length < BLOCK_BYTES) {
        throw settings.invalid("needs a key of 16 bytes");
      }
      try {
        Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
        cipher.init(
            mode, new SecretKeySpec(secret, 0, BLOCK_BYTES, "AES"), new IvParameterSpec(iv));
        return cipher.doFinal(input);
      } catch (GeneralSecurityException e) {
        throw settings.invalid(
            "cannot decrypt a password. Check that it was encrypted with this key");
      }
    }

    @Override
    public boolean readsPasswordFiles() {
      return true;
    }

    @Override
    public String toString() {
      return settings.toString();
    }
  }
}
