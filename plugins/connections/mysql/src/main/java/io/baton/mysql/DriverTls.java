package io.baton.mysql;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.Socket;
import java.sql.SQLException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.Configuration;
import org.mariadb.jdbc.HostAddress;
import org.mariadb.jdbc.export.ExceptionFactory;
import org.mariadb.jdbc.plugin.tls.main.DefaultTlsSocketPlugin;

/**
 * Gives the driver the connect string's PEM files, and the {@link Dialer} the encrypted socket.
 * Public only for the driver, which makes one for each login.
 */
public final class DriverTls extends DefaultTlsSocketPlugin {
  static final String TYPE = "baton";

  private @Nullable Dialer dialer;

  @Override
  public String type() {
    return TYPE;
  }

  @Override
  public TrustManager[] getTrustManager(
      Configuration configuration, ExceptionFactory errors, HostAddress host) throws SQLException {
    dialer = Dialer.of(configuration);
    return dialer.tls.trustManagers();
  }

  @Override
  public KeyManager[] getKeyManager(Configuration configuration, ExceptionFactory errors)
      throws SQLException {
    return Dialer.of(configuration).tls.keyManagers();
  }

  @Override
  public SSLSocket createSocket(Socket plain, SSLSocketFactory factory) throws IOException {
    return requireNonNull(dialer).encrypted(super.createSocket(plain, factory));
  }
}
