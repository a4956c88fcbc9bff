package io.baton.server.net.secure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Checks clients' certificates against {@code tlsca}, the system's CAs and {@code tlsdepth}. */
final class ClientTrust implements X509TrustManager {
  private final Set<X509Certificate> anchors = new HashSet<>();
  private final X509TrustManager validator;
  private final int depth;

  ClientTrust(String ca, int depth) throws Unusable, GeneralSecurityException, IOException {
    this.depth = depth;
    if (!ca.isEmpty()) {
      for (String file : files(ca)) {
        anchors.addAll(Pem.certificates("tlsca", file));
      }
      if (anchors.isEmpty()) {
        throw new Unusable("tlsca '%s' holds no PEM certificate. Add the CA's.".formatted(ca));
      }
    }
    anchors.addAll(List.of(validator(null).getAcceptedIssuers()));
    KeyStore store = TlsSecurity.emptyStore();
    for (X509Certificate anchor : anchors) {
      store.setCertificateEntry("ca" + store.size(), anchor);
    }
    validator = validator(store);
  }

  private static List<String> files(String ca) throws Unusable {
    if (!Files.isDirectory(Path.of(ca))) {
      return List.of(ca);
    }
    try (Stream<Path> entries = Files.list(Path.of(ca))) {
      // Such a folder often holds the CA's key too, which only its owner can read.
      return entries
          .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
          .map(Path::toString)
          .toList();
    } catch (IOException e) {
      throw Unusable.unreadable("tlsca", ca, e);
    }
  }

  private static X509TrustManager validator(@Nullable KeyStore store)
      throws GeneralSecurityException {
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    long between = Arrays.stream(chain).skip(1).filter(ca -> !anchors.contains(ca)).count();
    if (between > depth) {
      throw new CertificateException(
          "the client's chain has %d intermediate CAs and tlsdepth is %d"
              .formatted(between, depth));
    }
    validator.checkClientTrusted(chain, authType);
    // The validator does not look at the dates of a certificate that is itself an anchor.
    chain[0].checkValidity();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw new CertificateException("a listener talks to clients only");
  }

  /** None, since naming all the system's CAs would add some 16 KiB to every handshake. */
  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
