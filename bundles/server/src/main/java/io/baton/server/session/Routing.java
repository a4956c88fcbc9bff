package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.filter.Query;
import io.baton.core.router.Route;
import io.baton.core.router.Router;
import io.baton.core.router.RoutingSession;
import io.baton.server.plugin.ModuleSlot;
import io.baton.server.pool.RoutedConnection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks an instance's routers where a session's statements go, and points its connection there. */
final class Routing implements RoutingSession {
  private final List<ModuleSlot<Router>> routers;
  private final Lease lease;
  private @Nullable Route forSession;
  private @Nullable String selected;
  private String aimedAt = "";

  Routing(List<ModuleSlot<Router>> routers, Lease lease) {
    this.routers = routers;
    this.lease = lease;
  }

  boolean isUsed() {
    return !routers.isEmpty();
  }

  /** Says where requests other than statements go until a statement has been routed. */
  void start(Query empty) throws BatonException {
    // A connection that replaces a lost one has no database selected.
    selected = null;
    for (ModuleSlot<Router> slot : routers) {
      // A router that goes by statements would send some to the first connection anyway.
      Optional<String> id =
          slot.ask(
              router ->
                  router.routesSessions()
                      ? router.route(empty, this).map(Route::connectionId)
                      : Optional.of(RoutedConnection.FIRST));
      if (id.isPresent()) {
        aim(id.get());
        return;
      }
    }
  }

  /** Routes a statement. If the route selects a database, that has been done on return. */
  Route route(QueryStages query) throws BatonException {
    Route route = forSession == null ? ask(query) : forSession;
    aim(route.connectionId());
    lease.run(connection -> ((RoutedConnection) connection).reach());
    if (route.database().isPresent()) {
      // The statement goes no further, so this is its last chance to meet the filters.
      query.checkFinal(query.sql(), query.syntax());
      lease.run(connection -> connection.selectCatalog(route.database().get()));
      selected = route.connectionId();
    }
    return route;
  }

  private Route ask(Query query) throws BatonException {
    for (ModuleSlot<Router> slot : routers) {
      Optional<Route> route = slot.askPassingErrors(router -> router.route(query, this));
      if (route.isPresent()) {
        forSession = allRouteSessions() ? route.get() : null;
        return route.get();
      }
    }
    throw new BatonException(
        ErrorNumbers.NO_ROUTE, "No router matches this query. Add one that matches all the rest.");
  }

  private boolean allRouteSessions() throws BatonException {
    for (ModuleSlot<Router> slot : routers) {
      if (!slot.ask(Router::routesSessions)) {
        return false;
      }
    }
    return true;
  }

  private void aim(String connectionId) throws BatonException {
    lease.run(connection -> ((RoutedConnection) connection).aimAt(connectionId));
    aimedAt = connectionId;
  }

  /** Where statements go now; empty if the session's connection is lost. */
  Optional<String> connectionId() {
    return lease.isHeld()
        ? Optional.of(isUsed() ? aimedAt : lease.connectionId())
        : Optional.empty();
  }

  @Override
  public List<String> databases(String connectionId) throws BatonException {
    return lease.call(connection -> ((RoutedConnection) connection).databases(connectionId));
  }

  @Override
  public Optional<String> selectedConnectionId() {
    return Optional.ofNullable(selected);
  }
}
