package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.ConnectString;
import io.baton.rudiments.Lenient;
import io.baton.rudiments.Utf8;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/** The connect string, checked. */
final class OdbcSettings {
  private static final long DEFAULT_CONNECT_TIMEOUT_SECONDS = 10;
  private static final Pattern LOGIN_KEY =
      Pattern.compile("(?i)(^|;)\\s*(uid|pwd|user|username|password|trusted_connection)\\s*=");
  private static final Pattern NEEDS_BRACES = Pattern.compile("[;{}]|^\\s|\\s$");

  /** For SQLDriverConnect. It holds the password. */
  final String loginText;

  final int odbcVersion;
  final Encoding encoding;
  final long connectTimeout;
  final long queryTimeout;
  final boolean executeDirect;
  final boolean severalActiveResults;
  final boolean columnTables;
  final boolean blobsAsBinary;
  final Optional<Boolean> trace;
  private final ConnectString keys;

  OdbcSettings(ConnectString keys) throws BatonException {
    this.keys = keys;
    odbcVersion =
        switch (keys.text("odbcversion", "3")) {
          case "2" -> 2;
          case "3" -> 3;
          case "3.8" -> 380;
          default -> throw invalid("odbcversion must be 2, 3 or 3.8.");
        };
    if (!keys.text("ncharencoding", "UTF-16").matches("(?i)UCS-?2|UTF-?16")) {
      throw invalid("ncharencoding must be UCS-2 or UTF-16.");
    }
    encoding = keys.flag("unicode", true) ? Encoding.WIDE : Encoding.NARROW;
    long seconds = keys.number("connecttimeout", 0);
    connectTimeout = seconds > 0 ? seconds : DEFAULT_CONNECT_TIMEOUT_SECONDS;
    queryTimeout = keys.number("querytimeout", 0);
    executeDirect = keys.flag("executedirect", false);
    severalActiveResults = keys.flag("mars", false);
    columnTables = keys.flag("getcolumntables", false);
    blobsAsBinary = keys.flag("binarylobbind", false);
    trace = keys.text("trace").flatMap(Lenient::flag);
    loginText = loginText();
  }

  private String loginText() throws BatonException {
    String further = furtherText();
    if (keys.text("dsn").isEmpty() && keys.text("driver").isEmpty() && further.isEmpty()) {
      throw invalid("The connect string needs dsn=NAME, or driver=NAME.");
    }
    // Drivers differ in which of two values counts, so a change of user might not take effect.
    if (keys.text("user").isPresent() && LOGIN_KEY.matcher(further).find()) {
      throw invalid("driverconnect names a login too. Give it by user and password alone.");
    }
    var text = new StringBuilder();
    keys.text("dsn").ifPresent(dsn -> text.append(pair("DSN", dsn)));
    keys.text("driver")
        .map(driver -> driver.replaceFirst("^\\{(.*)}$", "$1"))
        .ifPresent(driver -> text.append("DRIVER=").append(braced(driver)).append(';'));
    keys.text("server").ifPresent(server -> text.append(pair("SERVER", server)));
    keys.text("port").ifPresent(port -> text.append(pair("PORT", port)));
    keys.text("db").ifPresent(db -> text.append(pair("DATABASE", db)));
    keys.text("user").ifPresent(user -> text.append(pair("UID", user)));
    // Without braces, PostgreSQL's driver takes + and % in a password for URL escapes.
    keys.text("password")
        .map(password -> password.matches("[\\w.-]+") ? password : braced(password))
        .ifPresent(password -> text.append("PWD=").append(password).append(';'));
    return text + (severalActiveResults ? "MARS_Connection=yes;" : "") + further;
  }

  private String furtherText() throws BatonException {
    try {
      return Utf8.decode(
              Base64.getDecoder().decode(keys.text("driverconnect", "").replaceAll("\\s", "")))
          .strip();
    } catch (IllegalArgumentException e) {
      throw invalid("driverconnect must be Base64, as from: printf 'Key=value' | base64");
    }
  }

  /** Braces only where they must be, since some drivers take them as part of the value. */
  private static String pair(String key, String value) {
    return key + "=" + (NEEDS_BRACES.matcher(value).find() ? braced(value) : value) + ";";
  }

  private static String braced(String value) {
    return "{" + value.replace("}", "}}") + "}";
  }

  Optional<String> traceFile() {
    return keys.text("tracefile")
        .map(
            name ->
                (name.contains("%h") ? name.replace("%h", hostName()) : name)
                    .replace("%p", Long.toString(ProcessHandle.current().pid()))
                    .replace("%t", Long.toString(Instant.now().getEpochSecond())));
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }

  private static BatonException invalid(String message) {
    return new BatonException(ErrorNumbers.BAD_SETTING, message);
  }
}
