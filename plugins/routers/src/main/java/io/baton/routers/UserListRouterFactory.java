package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.router.Router;
import io.baton.core.router.RouterFactory;
import java.util.HashSet;
import org.osgi.service.component.annotations.Component;

/** Routes the sessions of each {@code <user>}. */
@Component(property = "baton.module=userlist")
public final class UserListRouterFactory implements RouterFactory {
  @Override
  public Router create(ModuleContext context) throws BatonException {
    var users = new HashSet<String>();
    for (Settings tag : context.settings().children("user")) {
      users.add(tag.requiredText("user"));
    }
    return MatchingRouter.ofSessions(
        context, query -> users.contains("*") || users.contains(query.client().user()));
  }
}
