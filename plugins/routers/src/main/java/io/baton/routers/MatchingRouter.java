package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.filter.Query;
import io.baton.core.router.Route;
import io.baton.core.router.Router;
import io.baton.core.router.RoutingSession;
import java.util.Optional;

/** Sends whatever meets a condition to the connection that its tag names. */
final class MatchingRouter implements Router {
  /** What is asked of each statement, or of each client. */
  interface Condition {
    boolean holdsFor(Query query) throws BatonException;
  }

  private final Optional<Route> route;
  private final Condition condition;
  private final boolean routesSessions;

  private MatchingRouter(ModuleContext context, Condition condition, boolean routesSessions)
      throws BatonException {
    this.route = Optional.of(Route.to(RouterTags.connectionId(context.settings(), context)));
    this.condition = condition;
    this.routesSessions = routesSessions;
  }

  static Router ofStatements(ModuleContext context, Condition condition) throws BatonException {
    return new MatchingRouter(context, condition, false);
  }

  static Router ofSessions(ModuleContext context, Condition condition) throws BatonException {
    return new MatchingRouter(context, condition, true);
  }

  @Override
  public Optional<Route> route(Query query, RoutingSession session) throws BatonException {
    return condition.holdsFor(query) ? route : Optional.empty();
  }

  @Override
  public boolean routesSessions() {
    return routesSessions;
  }
}
