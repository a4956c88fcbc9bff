package io.baton.oracle;

import io.baton.dialect.DriverSql;
import io.baton.dialect.NamedMarkers;
import io.baton.rudiments.SqlScanner;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns SQL or PL/SQL with {@code :name} binds into a statement for the driver. */
final class OracleSql {
  private static final List<String> CHANGES = List.of("insert", "update", "delete", "merge");

  /** Comments, names and strings; group 1 is a string such as {@code q'[it's]'}. */
  private static final Pattern QUOTED =
      Pattern.compile(
          "(?is)--[^\\n]*|/\\*.*?(?:\\*/|\\z)|\"[^\"]*\"?|'[^']*'?"
              + "|((?<![\\w$#])n?q'(?:\\[.*?]'|\\{.*?}'|\\(.*?\\)'|<.*?>'|(\\S).*?\\2'|.*))");

  private OracleSql() {}

  static DriverSql plan(String sql, List<String> binds, boolean hasOutputs) {
    if (binds.isEmpty()) {
      return new DriverSql(sql, List.of());
    }
    DriverSql plan =
        NamedMarkers.replace(sql, NamedMarkers.find(withoutQStrings(sql), Set.of(), ':'), binds);
    var scanner = new SqlScanner(sql, Set.of());
    scanner.nextCode();
    // Standard JDBC gets the values of RETURNING INTO only from within a block.
    return hasOutputs && scanner.isAny(CHANGES)
        ? new DriverSql(
            "begin " + plan.text().replaceFirst(";\\s*+$", "") + "\n; end;", plan.parameters())
        : plan;
  }

  /** Blanks them out, since the scanner would end them at their first quote. */
  private static String withoutQStrings(String sql) {
    return QUOTED
        .matcher(sql)
        .replaceAll(found -> found.group(1) == null ? "$0" : " ".repeat(found.group().length()));
  }
}
