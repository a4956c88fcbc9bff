package io.baton.oracle;

import io.baton.rudiments.SqlScanner;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A global temporary table that a session has made, by its names in the data dictionary. */
record TemporaryTable(String owner, String name) {
  static TemporaryTable of(String written, String currentSchema) {
    var parts = new ArrayList<>(List.of(currentSchema));
    var scanner = new SqlScanner(written, Set.of());
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      if (token == SqlScanner.Token.QUOTED_NAME) {
        parts.add(scanner.text().replace("\"", ""));
      } else if (token == SqlScanner.Token.WORD) {
        parts.add(scanner.text().toUpperCase(Locale.ROOT));
      }
    }
    int last = parts.size() - 1;
    return new TemporaryTable(parts.get(Math.max(last - 1, 0)), parts.get(last));
  }

  /** The name may since have passed to a permanent table, which must stay. */
  void dropIfStillTemporary(Connection jdbc) throws SQLException {
    String query =
        "select 1 from all_tables where owner = ? and table_name = ? and temporary = 'Y'";
    try (PreparedStatement lookUp = jdbc.prepareStatement(query);
        Statement drop = jdbc.createStatement()) {
      lookUp.setString(1, owner);
      lookUp.setString(2, name);
      try (ResultSet found = lookUp.executeQuery()) {
        if (found.next()) {
          drop.execute("drop table \"%s\".\"%s\"".formatted(owner, name));
        }
      }
    }
  }
}
