package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.filter.Query;
import io.baton.core.router.Route;
import io.baton.core.router.Router;
import io.baton.core.router.RoutingSession;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the connection that has the database of a {@code use NAME}, and keeps the session there.
 */
final class UseDatabaseRouter implements Router {
  private final List<String> connectionIds;
  private final Map<String, Route> aliases;

  UseDatabaseRouter(List<String> connectionIds, Map<String, Route> aliases) {
    this.connectionIds = connectionIds;
    this.aliases = aliases;
  }

  @Override
  public Optional<Route> route(Query query, RoutingSession session) throws BatonException {
    var scanner = new SqlScanner(query.sql(), query.syntax());
    scanner.nextCode();
    return scanner.is("use")
        ? Optional.of(find(name(query.sql(), scanner), session))
        : session.selectedConnectionId().map(Route::to);
  }

  /** The rest of the statement, since names such as {@code my-db} are several tokens. */
  private static String name(String sql, SqlScanner scanner) {
    Token token = scanner.nextCode();
    int start = scanner.start();
    int end = start;
    for (; token != Token.END; token = scanner.nextCode()) {
      end = scanner.is(";") ? end : scanner.end();
    }
    String name = sql.substring(start, end);
    boolean quoted =
        name.length() > 2
            && List.of("\"\"", "``", "[]")
                .contains("" + name.charAt(0) + name.charAt(name.length() - 1));
    return quoted ? name.substring(1, name.length() - 1) : name;
  }

  private Route find(String name, RoutingSession session) throws BatonException {
    Route aliased = aliases.get(name);
    if (aliased != null) {
      return aliased;
    }
    // Of two databases with one name, the later connection's wins.
    for (int i = connectionIds.size() - 1; i >= 0; i--) {
      String id = connectionIds.get(i);
      if (!isRenamed(id, name) && session.databases(id).contains(name)) {
        return Route.selecting(id, name);
      }
    }
    throw new BatonException(ErrorNumbers.NO_SUCH_DATABASE, "Database not found.");
  }

  private boolean isRenamed(String connectionId, String database) {
    return aliases.values().stream()
        .anyMatch(
            route ->
                route.connectionId().equals(connectionId)
                    && route.database().equals(Optional.of(database)));
  }
}
