package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.router.Router;
import io.baton.core.router.RouterFactory;
import org.osgi.service.component.annotations.Component;

/** Routes each statement in which a {@code <pattern>} is found. */
@Component(property = "baton.module=regex")
public final class RegexRouterFactory implements RouterFactory {
  @Override
  public Router create(ModuleContext context) throws BatonException {
    var patterns = new Patterns(context.settings().children("pattern"));
    return MatchingRouter.ofStatements(context, query -> patterns.anyFoundIn(query.sql()));
  }
}
