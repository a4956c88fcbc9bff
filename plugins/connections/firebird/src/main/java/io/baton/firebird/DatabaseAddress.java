package io.baton.firebird;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a database is, from one of the forms that Firebird's own client takes.
 *
 * @param host empty for this machine
 */
record DatabaseAddress(String host, int port, String path) {
  private static final int DEFAULT_PORT = 3050;
  private static final String HOST = "(?:\\[(?<ipv6>[^\\]]+)]|(?<name>[^:/\\\\\\[]{%s,}))";

  /** {@code inet://host:port/path}, then {@code host/port:path}, where one letter is a drive. */
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(
              "inet[46]?://(?:" + HOST.formatted(1) + "(?::(?<port>[^/]*))?/)?(?<path>.*)"),
          Pattern.compile(
              "(?![a-zA-Z]:)" + HOST.formatted(1) + "(?:/(?<port>[^:/]*))?:(?<path>.*)"));

  static DatabaseAddress parse(String db) throws BatonException {
    var address = new DatabaseAddress("", DEFAULT_PORT, db);
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(db);
      if (parts.matches()) {
        String host =
            Objects.requireNonNullElse(
                parts.group("ipv6"), Objects.toString(parts.group("name"), ""));
        address = new DatabaseAddress(host, port(parts.group("port")), parts.group("path"));
        break;
      }
    }
    if (address.path.isBlank()) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The connect string needs db=PATH, db=HOST:PATH or db=HOST/PORT:PATH.");
    }
    return address;
  }

  private static int port(@Nullable String text) throws BatonException {
    if (text == null || text.equals("gds_db")) {
      return DEFAULT_PORT;
    }
    int port = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 0xFFFF) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The port '%s' in db must be a number from 1 to 65535.".formatted(text));
    }
    return port;
  }

  /** The name by which the driver reaches the host. */
  String serverName() {
    return host.isEmpty() ? "localhost" : host;
  }
}
