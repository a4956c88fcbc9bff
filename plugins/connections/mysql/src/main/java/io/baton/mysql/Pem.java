package io.baton.mysql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CRL;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the certificate and key files that OpenSSL writes. */
final class Pem {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {2, 1, 0};

  private Pem() {}

  static boolean holds(Path file, String label) {
    try {
      return !blocks(file, label).isEmpty();
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static List<byte[]> blocks(Path file, String label) throws IOException {
    return Pattern.compile("-----BEGIN " + label + "-----([A-Za-z0-9+/\\s]+)[=\\s]*-----END")
        .matcher(Files.readString(file, ISO_8859_1))
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
        .toList();
  }

  private static List<byte[]> required(Path file, String label, String what) throws IOException {
    List<byte[]> blocks = blocks(file, label);
    if (blocks.isEmpty()) {
      throw new IOException(file + " holds no " + what + " in PEM form");
    }
    return blocks;
  }

  static List<X509Certificate> certificates(Path file)
      throws IOException, GeneralSecurityException {
    var all = new ArrayList<X509Certificate>();
    for (byte[] block : required(file, "CERTIFICATE", "certificate")) {
      all.add(
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(block)));
    }
    return all;
  }

  static List<CRL> revocationLists(Path file) throws IOException, GeneralSecurityException {
    var all = new ArrayList<CRL>();
    for (byte[] block : required(file, "X509 CRL", "revocation list")) {
      all.add(CertificateFactory.getInstance("X.509").generateCRL(new ByteArrayInputStream(block)));
    }
    return all;
  }

  /** The unencrypted key that belongs to a public one, in PKCS #8 or the older RSA or EC form. */
  static PrivateKey privateKey(Path file, PublicKey partner)
      throws IOException, GeneralSecurityException {
    List<byte[]> older = blocks(file, "(?:RSA|EC) PRIVATE KEY");
    byte[] pkcs8 =
        older.isEmpty()
            ? required(file, "PRIVATE KEY", "unencrypted private key").get(0)
            : element(
                SEQUENCE, VERSION_ZERO, algorithmOf(partner), element(OCTET_STRING, older.get(0)));
    return KeyFactory.getInstance(partner.getAlgorithm())
        .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
  }

  /** A public key is a DER sequence, whose first element is short and names the algorithm. */
  private static byte[] algorithmOf(PublicKey key) {
    byte[] der = key.getEncoded();
    int start = 2 + (der[1] < 0 ? der[1] & 0x7F : 0);
    return Arrays.copyOfRange(der, start, start + 2 + der[start + 1]);
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    var der = new ByteArrayOutputStream();
    der.write(tag);
    if (length > 0xFF) {
      der.write(0x82);
      der.write(length >> 8);
    } else if (length > 0x7F) {
      der.write(0x81);
    }
    der.write(length);
    Arrays.stream(parts).forEach(der::writeBytes);
    return der.toByteArray();
  }
}
