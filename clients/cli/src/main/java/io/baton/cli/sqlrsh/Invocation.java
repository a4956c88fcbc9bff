package io.baton.cli.sqlrsh;

import io.baton.client.RelayConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a command line asks for, checked in full before anything is sent. */
final class Invocation {
  enum Mode {
    SCRIPT,
    COMMAND,
    QUERY,
    BATCH,
    INTERACTIVE
  }

  private static final int DEFAULT_PORT = 9000;
  private static final List<String> MODES = List.of("script", "command", "query", "batch");
  private static final Set<String> OTHER_OPTIONS =
      Set.of(
          "host",
          "port",
          "socket",
          "user",
          "password",
          "autocommit",
          "resultsetbuffersize",
          "agent");
  private static final Set<String> LACKING =
      Set.of("id", "config", "localstatedir", "locale", "bindvariabledelimiters");

  final Settings settings;
  final Mode mode;

  /** The script's name, or the text to run. */
  final String input;

  final @Nullable Boolean autoCommit;
  final RelayConnection.Builder server = RelayConnection.builder();
  final String address;
  final String user;
  final List<String> warnings = new ArrayList<>();

  Invocation(Options options, Map<String, String> variables) throws InputException {
    checkNames(options);
    settings = Settings.from(options);
    autoCommit =
        options.has("autocommit")
            ? Values.onOrOff("autocommit", options.switchValue("autocommit"))
            : null;

    List<String> modes = new ArrayList<>(MODES);
    modes.retainAll(options.names());
    mode = modes.isEmpty() ? Mode.INTERACTIVE : Values.choice("mode", modes.get(0), Mode.values());
    input =
        mode == Mode.INTERACTIVE || mode == Mode.BATCH ? "" : options.nonEmptyText(modes.get(0));
    if (modes.size() > 1 && !modes.get(1).equals("batch")) {
      warnings.add("ignoring -" + modes.get(1) + ", because -" + modes.get(0) + " is given.");
    }

    address = setAddress(options);
    user = options.text("user");
    server.user(user).password(options.text("password"));
    server.connectTimeout(timeout(variables, "SQLR_CLIENT_CONNECT_TIMEOUT"));
    server.responseTimeout(timeout(variables, "SQLR_CLIENT_RESPONSE_TIMEOUT"));
  }

  private void checkNames(Options options) throws InputException {
    for (String name : options.names()) {
      if (LACKING.contains(name) || name.startsWith("tls") || name.startsWith("krb")) {
        throw InputException.unsupported("The option -" + name);
      }
      if (!MODES.contains(name)
          && !OTHER_OPTIONS.contains(name)
          && !Settings.NAMES.contains(name)) {
        warnings.add("ignoring the unknown option -" + name + "; see sqlrsh -help.");
      }
    }
    // Not quoted, since a stray word may be half of a password.
    for (int position : options.strayPositions()) {
      warnings.add("ignoring argument " + position + ", which belongs to no option.");
    }
  }

  /** Returns the address as the banner shows it, which is empty if no server is named. */
  private String setAddress(Options options) throws InputException {
    String host = options.text("host");
    String socket = options.text("socket");
    if (!socket.isEmpty()) {
      server.socket(Values.path(socket));
    }
    // Scripts that use a socket often pass 0 for the port.
    int port =
        options.has("port")
            ? Values.number("-port", options.nonEmptyText("port"), socket.isEmpty() ? 1 : 0, 65535)
            : DEFAULT_PORT;
    if (host.isEmpty() || port == 0) {
      return socket;
    }
    server.host(host).port(port);
    return host + ":" + port;
  }

  private static Duration timeout(Map<String, String> variables, String name)
      throws InputException {
    String seconds = variables.getOrDefault(name, "");
    return seconds.isEmpty() ? Duration.ZERO : Values.timeout(name, seconds);
  }
}
