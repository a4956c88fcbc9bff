package io.baton.genericjdbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be told from a URL. It may hold a password, so it has no text form. */
final class JdbcUrl {
  private static final Pattern FORM = Pattern.compile("(?is)jdbc:([a-z][\\w.+-]*):.*");
  private static final Pattern IN_PROCESS =
      Pattern.compile(
          "(?is)jdbc:(duckdb:(?!md:)|hsqldb:(?!\\w+://)|h2:(?!tcp:|ssl:)|sqlite:|derby:(?!//)).*");
  private static final Pattern IN_MEMORY = Pattern.compile("(?i):mem:|:memory:|mode=memory");

  /** Such a database would be one connection's own, and lost at its reset. */
  private static final Map<String, String> UNNAMED =
      Map.of(
          "(?i)^jdbc:duckdb:(:memory:)?(?=;|$)", "jdbc:duckdb::memory:NAME",
          "(?i)^jdbc:h2:mem:(?=;|$)", "jdbc:h2:mem:NAME",
          "(?i)^jdbc:sqlite:(:memory:)?$", "jdbc:sqlite:file:/NAME?vfs=memdb");

  private static final Map<String, String> JARS =
      Map.of(
          "duckdb", "duckdb_jdbc.jar",
          "mysql", "mysql-connector-j.jar",
          "mariadb", "mariadb-java-client.jar",
          "sqlite", "sqlite-jdbc.jar",
          "sqlserver", "mssql-jdbc.jar",
          "oracle", "ojdbc17.jar",
          "db2", "jcc.jar",
          "h2", "h2.jar",
          "hsqldb", "hsqldb.jar",
          "postgresql", "postgresql.jar");

  final String text;
  final String subprotocol;

  /** {@code ownName} is given to an in-memory database that has none. */
  JdbcUrl(String written, String ownName) throws BatonException {
    Matcher form = FORM.matcher(written);
    if (!form.matches()) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The connect string needs a 'url' that starts with jdbc:NAME:, such as url=jdbc:hsqldb:mem:shop.");
    }
    String named = written;
    for (Map.Entry<String, String> unnamed : UNNAMED.entrySet()) {
      named = named.replaceFirst(unnamed.getKey(), unnamed.getValue().replace("NAME", ownName));
    }
    text = named;
    subprotocol = form.group(1).toLowerCase(Locale.ROOT);
  }

  boolean isInProcess() {
    return IN_PROCESS.matcher(text).matches();
  }

  boolean isInMemory() {
    return IN_MEMORY.matcher(text).find();
  }

  /** Whether it is known that a backslash in a string is no escape. */
  boolean hasStandardStrings() {
    return subprotocol.matches("hsqldb|h2|duckdb|derby|sqlite|oracle|db2|firebird(sql)?");
  }

  /** The driver's jar, in words for the admin. */
  String jar() {
    String example = JARS.containsKey(subprotocol) ? " (" + JARS.get(subprotocol) + ")" : "";
    return "the driver jar for jdbc:" + subprotocol + ": URLs" + example;
  }
}
