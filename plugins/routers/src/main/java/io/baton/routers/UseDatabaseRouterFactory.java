package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.router.Route;
import io.baton.core.router.Router;
import io.baton.core.router.RouterFactory;
import java.util.HashMap;
import org.osgi.service.component.annotations.Component;

/** Routes by the latest {@code use NAME}. */
@Component(property = "baton.module=usedatabase")
public final class UseDatabaseRouterFactory implements RouterFactory {
  @Override
  public Router create(ModuleContext context) throws BatonException {
    var aliases = new HashMap<String, Route>();
    for (Settings map : context.settings().children("map")) {
      Route route = Route.selecting(RouterTags.connectionId(map, context), map.requiredText("db"));
      if (aliases.put(map.requiredText("alias"), route) != null) {
        throw map.invalid("repeats the alias of an earlier <map>. Give each its own");
      }
    }
    return new UseDatabaseRouter(context.connectionIds(), aliases);
  }
}
