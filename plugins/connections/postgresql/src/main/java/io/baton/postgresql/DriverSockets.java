package io.baton.postgresql;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Properties;
import javax.net.SocketFactory;

/**
 * Hands the driver the sockets that a {@link Dialer} makes. Public, as the driver instantiates it.
 */
public final class DriverSockets extends SocketFactory {
  /** Opens a connected socket. */
  interface Source {
    Socket open() throws IOException;
  }

  private final Source source;

  public DriverSockets(Properties properties) {
    this((Source) requireNonNull(properties.get(Source.class.getName())));
  }

  DriverSockets(Source source) {
    this.source = source;
  }

  // The driver passes its properties to the factory's constructor; there is no other way in.
  @SuppressWarnings("UnsafePropertiesAccess")
  static void offer(Properties properties, Source source) {
    properties.setProperty("socketFactory", DriverSockets.class.getName());
    properties.put(Source.class.getName(), source);
  }

  @Override
  public Socket createSocket() throws IOException {
    return source.open();
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return source.open();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return source.open();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return source.open();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return source.open();
  }
}
