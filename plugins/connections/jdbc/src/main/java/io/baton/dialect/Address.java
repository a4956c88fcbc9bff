package io.baton.dialect;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import java.util.Optional;
import java.util.regex.Pattern;

/** A database server's host and TCP port. */
public record Address(String host, int port) {
  private static final Pattern HOST = Pattern.compile("[\\w.:%-]+");
  private static final int MAX_PORT = 65535;

  /** The {@code host} and {@code port} keys; empty without a host. */
  public static Optional<Address> of(ConnectString settings, int defaultPort)
      throws BatonException {
    Optional<String> host = settings.text("host");
    String port = settings.text("port", Integer.toString(defaultPort));
    return host.isEmpty()
        ? Optional.empty()
        : Optional.of(parse(host.get(), port, "The connect string"));
  }

  /** {@code source} starts the error message. */
  public static Address parse(String host, String port, String source) throws BatonException {
    String bare = host.strip().replaceFirst("^\\[(.*)]$", "$1");
    if (!HOST.matcher(bare).matches() || bare.chars().filter(c -> c == ':').count() == 1) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "%s has the host '%s'. Give a host name or an IP address, and the port apart from it."
              .formatted(source, host));
    }
    int number = port.strip().matches("[0-9]{1,5}") ? Integer.parseInt(port.strip()) : 0;
    if (number < 1 || number > MAX_PORT) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "%s has the port '%s'. Give a number from 1 to 65535.".formatted(source, port));
    }
    return new Address(bare, number);
  }

  /** As in a URL. */
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
