package io.baton.server.net.secure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kerby.asn1.Asn1;
import org.apache.kerby.asn1.parse.Asn1Container;
import org.apache.kerby.asn1.parse.Asn1ParseResult;
import org.apache.kerby.asn1.type.Asn1ObjectIdentifier;

/** Reads a private key in the forms that OpenSSL writes. */
final class PrivateKeys {
  private record Scheme(String name, String oid, String algorithm, int keyBytes) {}

  private static final String PBES2 = "1.2.840.113549.1.5.13";
  private static final String PBKDF2 = "1.2.840.113549.1.5.12";
  private static final List<Scheme> SCHEMES =
      List.of(
          new Scheme("AES-128-CBC", "2.16.840.1.101.3.4.1.2", "AES", 16),
          new Scheme("AES-192-CBC", "2.16.840.1.101.3.4.1.22", "AES", 24),
          new Scheme("AES-256-CBC", "2.16.840.1.101.3.4.1.42", "AES", 32),
          new Scheme("DES-EDE3-CBC", "1.2.840.113549.3.7", "DESede", 24));
  private static final Map<String, String> HASHES =
      Map.of(
          "1.2.840.113549.2.7", "SHA1",
          "1.2.840.113549.2.8", "SHA224",
          "1.2.840.113549.2.9", "SHA256",
          "1.2.840.113549.2.10", "SHA384",
          "1.2.840.113549.2.11", "SHA512");

  private PrivateKeys() {}

  /** The first key in the file, which must be the other half of {@code certified}. */
  static PrivateKey read(String attribute, String file, String password, PublicKey certified)
      throws Unusable {
    String where = "%s '%s'".formatted(attribute, file);
    Pem block =
        Pem.read(attribute, file).stream()
            .filter(pem -> pem.label().endsWith("PRIVATE KEY"))
            .findFirst()
            .orElseThrow(
                () -> new Unusable(where + " holds no PEM private key. Name its file in tlskey."));
    boolean encrypted = block.label().startsWith("ENCRYPTED") || !block.encryption().isEmpty();
    if (encrypted && password.isEmpty()) {
      throw new Unusable("the key in " + where + " is encrypted. Set tlspassword.");
    }
    try {
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(decode(block, password, certified));
      requirePair(key, certified);
      return key;
    } catch (NoSuchAlgorithmException e) {
      throw new Unusable(
          "the key in %s has a form that is not supported (%s). Convert it with 'openssl pkcs8 -topk8'."
              .formatted(where, e.getMessage()));
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      // A wrong password may yield any bytes, and so fail at any of the steps.
      throw new Unusable(
          "the key in %s is not that of the first certificate in tlscert%s. Correct the setting."
              .formatted(where, encrypted ? ", or tlspassword is wrong" : ", or is damaged"));
    }
  }

  private static KeySpec decode(Pem block, String password, PublicKey certified)
      throws GeneralSecurityException, IOException {
    byte[] der = block.encryption().isEmpty() ? block.bytes() : decryptTraditional(block, password);
    return switch (block.label()) {
      case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(der);
      case "ENCRYPTED PRIVATE KEY" -> decryptPkcs8(der, password);
      case "RSA PRIVATE KEY" -> rsa(parts(Asn1.parse(der)));
      case "EC PRIVATE KEY" ->
          new ECPrivateKeySpec(
              number(parts(Asn1.parse(der)).get(1)), ((ECKey) certified).getParams());
      default -> throw new NoSuchAlgorithmException(block.label());
    };
  }

  private static KeySpec rsa(List<Asn1ParseResult> fields) {
    var n = new ArrayList<BigInteger>();
    fields.forEach(field -> n.add(number(field)));
    return new RSAPrivateCrtKeySpec(
        n.get(1), n.get(2), n.get(3), n.get(4), n.get(5), n.get(6), n.get(7), n.get(8));
  }

  /** The key is OpenSSL's EVP_BytesToKey: MD5, one round, salted with the start of the IV. */
  private static byte[] decryptTraditional(Pem block, String password)
      throws GeneralSecurityException {
    String[] header = block.encryption().split(",", 2);
    Scheme scheme = scheme(header[0]);
    byte[] iv = HexFormat.of().parseHex(header[1].strip());
    MessageDigest md5 = MessageDigest.getInstance("MD5");
    byte[] key = new byte[32];
    for (int filled = 0; filled < key.length; filled += 16) {
      md5.update(key, 0, filled);
      md5.update(password.getBytes(UTF_8));
      md5.update(iv, 0, 8);
      md5.digest(key, filled, 16);
    }
    return decrypt(scheme, Arrays.copyOf(key, scheme.keyBytes), iv, block.bytes());
  }

  /** The JDK's own PBES2 lacks triple DES, which 'openssl req' uses by default. */
  private static KeySpec decryptPkcs8(byte[] der, String password)
      throws GeneralSecurityException, IOException {
    List<Asn1ParseResult> info = parts(Asn1.parse(der));
    List<Asn1ParseResult> algorithm = parts(info.get(0));
    if (!oid(algorithm.get(0)).equals(PBES2)) {
      var older = new EncryptedPrivateKeyInfo(der);
      return older.getKeySpec(
          SecretKeyFactory.getInstance(older.getAlgName())
              .generateSecret(new PBEKeySpec(password.toCharArray())));
    }
    List<Asn1ParseResult> derivation = parts(parts(algorithm.get(1)).get(0));
    List<Asn1ParseResult> encryption = parts(parts(algorithm.get(1)).get(1));
    if (!oid(derivation.get(0)).equals(PBKDF2)) {
      throw new NoSuchAlgorithmException("key derivation " + oid(derivation.get(0)));
    }
    Scheme scheme = scheme(oid(encryption.get(0)));
    List<Asn1ParseResult> parameters = parts(derivation.get(1));
    Asn1ParseResult last = parameters.get(parameters.size() - 1);
    String hash = last instanceof Asn1Container ? HASHES.get(oid(parts(last).get(0))) : "SHA1";
    var secret =
        new PBEKeySpec(
            password.toCharArray(),
            parameters.get(0).readBodyBytes(),
            number(parameters.get(1)).intValueExact(),
            scheme.keyBytes * Byte.SIZE);
    byte[] key =
        SecretKeyFactory.getInstance("PBKDF2WithHmac" + hash).generateSecret(secret).getEncoded();
    return new PKCS8EncodedKeySpec(
        decrypt(scheme, key, encryption.get(1).readBodyBytes(), info.get(1).readBodyBytes()));
  }

  private static Scheme scheme(String nameOrOid) throws NoSuchAlgorithmException {
    return SCHEMES.stream()
        .filter(scheme -> scheme.name.equals(nameOrOid) || scheme.oid.equals(nameOrOid))
        .findFirst()
        .orElseThrow(() -> new NoSuchAlgorithmException("cipher " + nameOrOid));
  }

  private static byte[] decrypt(Scheme scheme, byte[] key, byte[] iv, byte[] encrypted)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(scheme.algorithm + "/CBC/PKCS5Padding");
    cipher.init(
        Cipher.DECRYPT_MODE, new SecretKeySpec(key, scheme.algorithm), new IvParameterSpec(iv));
    return cipher.doFinal(encrypted);
  }

  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    boolean matches;
    if (key instanceof RSAKey rsa) {
      matches = rsa.getModulus().equals(((RSAKey) certified).getModulus());
    } else {
      var signature =
          Signature.getInstance(key instanceof ECKey ? "SHA256withECDSA" : key.getAlgorithm());
      signature.initSign(key);
      signature.update(certified.getEncoded());
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      signature.update(certified.getEncoded());
      matches = signature.verify(signed);
    }
    if (!matches) {
      throw new InvalidKeyException();
    }
  }

  private static List<Asn1ParseResult> parts(Asn1ParseResult sequence) {
    return ((Asn1Container) sequence).getChildren();
  }

  private static BigInteger number(Asn1ParseResult field) {
    return new BigInteger(1, field.readBodyBytes());
  }

  private static String oid(Asn1ParseResult field) throws IOException {
    var oid = new Asn1ObjectIdentifier();
    oid.decode(field);
    return oid.getValue();
  }
}
