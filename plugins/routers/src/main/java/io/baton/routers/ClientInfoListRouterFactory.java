package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.router.Router;
import io.baton.core.router.RouterFactory;
import org.osgi.service.component.annotations.Component;

/** Routes the sessions whose client info matches a {@code <clientinfo>}. */
@Component(property = "baton.module=clientinfolist")
public final class ClientInfoListRouterFactory implements RouterFactory {
  @Override
  public Router create(ModuleContext context) throws BatonException {
    var patterns = new Patterns(context.settings().children("clientinfo"));
    return MatchingRouter.ofSessions(
        context,
        query -> {
          String info = query.client().clientInfo();
          return !info.isEmpty() && patterns.anyFoundIn(info);
        });
  }
}
