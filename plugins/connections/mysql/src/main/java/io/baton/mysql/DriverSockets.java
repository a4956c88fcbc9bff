package io.baton.mysql;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.Configuration;
import org.mariadb.jdbc.util.ConfigurableSocketFactory;

/** Hands the driver the socket that a {@link Dialer} has opened. Public only for the driver. */
public final class DriverSockets extends ConfigurableSocketFactory {
  private @Nullable Dialer dialer;

  @Override
  public void setConfiguration(Configuration configuration, String host) {
    dialer = Dialer.of(configuration);
  }

  @Override
  public Socket createSocket() {
    return requireNonNull(dialer).socket();
  }

  @Override
  public Socket createSocket(String host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress from, int fromPort) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort) {
    return createSocket();
  }
}
