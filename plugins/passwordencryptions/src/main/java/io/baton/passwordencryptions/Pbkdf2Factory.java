package io.baton.passwordencryptions;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.ModuleContext;
import io.baton.core.auth.PasswordEncryption;
import io.baton.core.auth.PasswordEncryptionFactory;
import io.baton.rudiments.Utf8;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.osgi.service.component.annotations.Component;

/** A salted, slow hash, stored as {@code $pbkdf2-sha256$i=ITERATIONS$SALT$HASH}. */
@Component(property = "baton.module=pbkdf2")
public final class Pbkdf2Factory implements PasswordEncryptionFactory {
  private static final int DEFAULT_ITERATIONS = 600_000;
  private static final int MAX_ITERATIONS = 99_999_999;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final int MAX_REMEMBERED = 4096;
  private static final Pattern STORED =
      Pattern.compile(
          "\\$pbkdf2-sha256\\$i=([1-9]\\d{0,7})\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");

  @Override
  public PasswordEncryption create(ModuleContext context) throws BatonException {
    long iterations = context.settings().number("iterations", DEFAULT_ITERATIONS);
    if (iterations < 1 || iterations > MAX_ITERATIONS) {
      throw context.settings().invalid("needs 'iterations' from 1 to " + MAX_ITERATIONS);
    }
    return new Pbkdf2((int) iterations);
  }

  private static final class Pbkdf2 implements PasswordEncryption {
    private final int iterations;
    private final SecureRandom random = new SecureRandom();

    /**
     * A quick, salted digest of the password that last matched each stored hash. Clients of a pool
     * log in for every request, and could not wait for the slow hash each time.
     */
    private final Map<String, byte[]> proven = new ConcurrentHashMap<>();

    Pbkdf2(int iterations) {
      this.iterations = iterations;
    }

    @Override
    public String encrypt(String password) {
      byte[] salt = new byte[SALT_BYTES];
      random.nextBytes(salt);
      Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
      return "$pbkdf2-sha256$i="
          + iterations
          + "$"
          + base64.encodeToString(salt)
          + "$"
          + base64.encodeToString(hash(password, salt, iterations));
    }

    @Override
    public boolean verify(String password, String stored) throws BatonException {
      Matcher parts = STORED.matcher(stored);
      if (!parts.matches()) {
        throw new BatonException(
            ErrorNumbers.BAD_SETTING,
            "A stored password is not a pbkdf2 hash. Make one with sqlr-pwdenc.");
      }
      byte[] salt = Base64.getDecoder().decode(parts.group(2));
      byte[] quick = hash(password, salt, 1);
      if (MessageDigest.isEqual(quick, proven.get(stored))) {
        return true;
      }
      boolean right =
          MessageDigest.isEqual(
              hash(password, salt, Integer.parseInt(parts.group(1))),
              Base64.getDecoder().decode(parts.group(3)));
      if (right && proven.size() < MAX_REMEMBERED) {
        proven.put(stored, quick);
      }
      return right;
    }

    private static byte[] hash(String password, byte[] salt, int rounds) {
      // The JDK would turn every byte that is not UTF-8 into the same question mark.
      String text =
          Utf8.isValid(password)
              ? password
              : "\0" + HexFormat.of().formatHex(Utf8.encode(password));
      try {
        return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
            .generateSecret(
                new PBEKeySpec(text.toCharArray(), salt, rounds, HASH_BYTES * Byte.SIZE))
            .getEncoded();
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
