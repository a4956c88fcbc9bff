package io.baton.server.net.secure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * One block of a PEM file.
 *
 * @param encryption the DEK-Info header of an encrypted traditional key; otherwise empty
 */
record Pem(String label, String encryption, String base64) {
  private static final String BEGIN = "-----BEGIN ";
  private static final String DEK_INFO = "DEK-Info:";

  static List<Pem> read(String attribute, String file) throws Unusable {
    try {
      return parse(Files.readString(Path.of(file), ISO_8859_1));
    } catch (IOException e) {
      throw Unusable.unreadable(attribute, file, e);
    } catch (IllegalArgumentException e) {
      throw new Unusable(
          "%s '%s' is damaged (%s). Replace it.".formatted(attribute, file, e.getMessage()));
    }
  }

  /** Text between blocks is ignored, as OpenSSL does. */
  static List<Pem> parse(String text) {
    var blocks = new ArrayList<Pem>();
    var body = new StringBuilder();
    String label = null;
    String encryption = "";
    for (String line : text.lines().map(String::strip).toList()) {
      if (label == null) {
        if (line.contains(BEGIN)) {
          label = line.substring(line.indexOf(BEGIN) + BEGIN.length()).replace("-", "");
          encryption = "";
          body.setLength(0);
        }
      } else if (line.startsWith("-----END ")) {
        blocks.add(new Pem(label, encryption, body.toString()));
        label = null;
      } else if (line.startsWith(DEK_INFO)) {
        encryption = line.substring(DEK_INFO.length()).strip();
      } else if (!line.contains(":")) {
        body.append(line);
      }
    }
    if (label != null) {
      throw new IllegalArgumentException("its last block has no END line");
    }
    return blocks;
  }

  static List<X509Certificate> certificates(String attribute, String file) throws Unusable {
    var certificates = new ArrayList<X509Certificate>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (Pem block : read(attribute, file)) {
        if (block.label.endsWith("CERTIFICATE")) {
          certificates.add(
              (X509Certificate)
                  factory.generateCertificate(new ByteArrayInputStream(block.bytes())));
        }
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw new Unusable(
          "%s '%s' holds a damaged certificate (%s). Replace it."
              .formatted(attribute, file, e.getMessage()));
    }
    return certificates;
  }

  byte[] bytes() {
    return Base64.getDecoder().decode(base64);
  }

  /** Leaves out the body, which may be a key. */
  @Override
  public String toString() {
    return label;
  }
}
