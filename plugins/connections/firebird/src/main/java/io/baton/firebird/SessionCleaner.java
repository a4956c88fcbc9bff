package io.baton.firebird;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Optional;

/** Finds out whether a client has left anything in a session, and drops its temporary tables. */
final class SessionCleaner {
  private static final String TEMPORARY_TYPES = "(4, 5)";

  /**
   * Returns the role, or '*' if the session holds a context variable or a row in a temporary table.
   * A table that the user may not read could have been filled by a procedure, so it counts too.
   */
  private static final String STATE =
      """
      execute block returns (state varchar(252)) as
        declare name varchar(252) character set utf8;
        declare found integer;
      begin
        state = current_role;
        if (exists (select 1 from mon$context_variables where mon$attachment_id = current_connection))
          then state = '*';
        for select trim(trailing from rdb$relation_name) from rdb$relations
            where rdb$relation_type = 4 and coalesce(rdb$system_flag, 0) = 0 into name do
        begin
          execute statement 'select first 1 1 from "' || replace(name, '"', '""') || '"' into found;
          if (found = 1) then state = '*';
          when any do state = '*';
        end
        suspend;
      end""";

  private SessionCleaner() {}

  /** The session's role if it holds nothing else that a client can leave in Firebird 3. */
  static Optional<String> roleIfEmpty(Connection jdbc) {
    try (Statement statement = jdbc.createStatement();
        ResultSet row = statement.executeQuery(STATE)) {
      return Optional.ofNullable(row.next() ? row.getString(1) : null)
          .filter(state -> !state.equals("*"));
    } catch (SQLException cannotTell) {
      return Optional.empty();
    }
  }

  /**
   * Drops a table, named as in SQL, if it is still a temporary one: a rollback may have undone
   * that.
   */
  static void dropTemporaryTable(Connection jdbc, String name) throws SQLException {
    boolean isQuoted = name.startsWith("\"");
    String stored =
        isQuoted
            ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
            : name.toUpperCase(Locale.ROOT);
    try (PreparedStatement lookup =
            jdbc.prepareStatement(
                "select 1 from rdb$relations where rdb$relation_name = '%s' and rdb$relation_type in %s"
                    .formatted(stored.replace("'", "''"), TEMPORARY_TYPES));
        ResultSet found = lookup.executeQuery();
        Statement drop = jdbc.createStatement()) {
      if (found.next()) {
        drop.execute("drop table " + name);
      }
    }
  }
}
