package io.baton.mysql;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CRL;
import java.security.cert.CertStore;
import java.security.cert.Certificate;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.mariadb.jdbc.client.tls.MariaDbX509TrustingManager;

/** The connect string's TLS keys, which are those of MySQL's own client. */
final class TlsSettings {
  private static final Map<String, String> DRIVER_MODES =
      Map.of(
          "disable", "disable",
          "prefer", "trust",
          "require", "trust",
          "verify-ca", "verify-ca",
          "verify-identity", "verify-full",
          "verify-full", "verify-full");

  private final ConnectString settings;
  private final String mode;

  TlsSettings(ConnectString settings) throws BatonException {
    this.settings = settings;
    String implied =
        has("sslca") || has("sslcapath") ? "verify-ca" : has("sslcert") ? "require" : "disable";
    mode = settings.text("sslmode", implied).toLowerCase(Locale.ROOT);
    if (!DRIVER_MODES.containsKey(mode)) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "There is no sslmode '%s'. Use disable, prefer, require, verify-ca or verify-identity."
              .formatted(mode));
    }
  }

  private boolean has(String key) {
    return settings.text(key).isPresent();
  }

  String driverMode() {
    return requireNonNull(DRIVER_MODES.get(mode));
  }

  boolean isOptional() {
    return mode.equals("prefer");
  }

  TrustManager[] trustManagers() throws SQLException {
    if (!mode.startsWith("verify")) {
      return new TrustManager[] {new MariaDbX509TrustingManager()};
    }
    try {
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(new CertPathTrustManagerParameters(validation()));
      return factory.getTrustManagers();
    } catch (IOException | GeneralSecurityException e) {
      throw new SQLException("Cannot use sslca, sslcapath, sslcrl or sslcrlpath: " + e, e);
    }
  }

  private PKIXBuilderParameters validation() throws IOException, GeneralSecurityException {
    var authorities = new ArrayList<X509Certificate>();
    for (Path file : files("sslca", "sslcapath", "CERTIFICATE")) {
      authorities.addAll(Pem.certificates(file));
    }
    if (!has("sslca") && !has("sslcapath")) {
      TrustManagerFactory system = TrustManagerFactory.getInstance("PKIX");
      system.init((KeyStore) null);
      Collections.addAll(
          authorities, ((X509TrustManager) system.getTrustManagers()[0]).getAcceptedIssuers());
    }
    var revoked = new ArrayList<CRL>();
    for (Path file : files("sslcrl", "sslcrlpath", "X509 CRL")) {
      revoked.addAll(Pem.revocationLists(file));
    }
    var validation =
        new PKIXBuilderParameters(
            authorities.stream()
                .map(each -> new TrustAnchor(each, null))
                .collect(Collectors.toSet()),
            new X509CertSelector());
    validation.setRevocationEnabled(has("sslcrl") || has("sslcrlpath"));
    validation.addCertStore(
        CertStore.getInstance("Collection", new CollectionCertStoreParameters(revoked)));
    return validation;
  }

  /** The file that one key names, and those in the other key's folder that hold the right thing. */
  private List<Path> files(String fileKey, String folderKey, String label) throws IOException {
    var files = new ArrayList<Path>();
    settings.text(fileKey).map(Path::of).ifPresent(files::add);
    if (has(folderKey)) {
      try (Stream<Path> entries = Files.list(Path.of(settings.text(folderKey, "")))) {
        entries.filter(file -> Pem.holds(file, label)).forEach(files::add);
      }
    }
    return files;
  }

  KeyManager[] keyManagers() throws SQLException {
    if (!has("sslcert")) {
      return new KeyManager[0];
    }
    String certificate = settings.text("sslcert", "");
    try {
      Certificate[] chain = Pem.certificates(Path.of(certificate)).toArray(Certificate[]::new);
      PrivateKey key =
          Pem.privateKey(Path.of(settings.text("sslkey", certificate)), chain[0].getPublicKey());
      char[] noPassword = {};
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setKeyEntry("client", key, noPassword, chain);
      KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
      factory.init(store, noPassword);
      return factory.getKeyManagers();
    } catch (IOException | GeneralSecurityException e) {
      throw new SQLException("Cannot use sslcert and sslkey: " + e, e);
    }
  }

  /** Applies {@code tlsversion} and {@code sslcipher}. */
  void restrict(SSLSocket socket) throws IOException {
    if (has("tlsversion")) {
      socket.setEnabledProtocols(chosen("tlsversion", socket.getSupportedProtocols()));
    }
    if (has("sslcipher")) {
      socket.setEnabledCipherSuites(chosen("sslcipher", socket.getSupportedCipherSuites()));
    }
  }

  private String[] chosen(String key, String[] supported) throws IOException {
    String[] chosen =
        Pattern.compile("[:, ]+")
            .splitAsStream(settings.text(key, ""))
            .flatMap(
                name -> Arrays.stream(supported).filter(own -> essence(own).equals(essence(name))))
            .toArray(String[]::new);
    if (chosen.length == 0) {
      throw new IOException(key + " names none of " + String.join(", ", supported));
    }
    return chosen;
  }

  /** What OpenSSL's and Java's names for a protocol or cipher suite have in common. */
  private static String essence(String name) {
    return name.toUpperCase(Locale.ROOT)
        .replaceAll("^TLS(V|_RSA_WITH)?|_WITH|_CBC|(?<=POLY1305)_SHA256", "")
        .replaceAll("[-_]", "");
  }
}
