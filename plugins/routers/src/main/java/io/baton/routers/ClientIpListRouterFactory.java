package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.router.Router;
import io.baton.core.router.RouterFactory;
import java.util.ArrayList;
import org.osgi.service.component.annotations.Component;

/** Routes the sessions that come from the address of a {@code <client>}. */
@Component(property = "baton.module=clientiplist")
public final class ClientIpListRouterFactory implements RouterFactory {
  @Override
  public Router create(ModuleContext context) throws BatonException {
    var ranges = new ArrayList<AddressRange>();
    for (Settings tag : context.settings().children("client")) {
      String ip = tag.requiredText("ip");
      ranges.add(
          AddressRange.parse(ip)
              .orElseThrow(
                  () ->
                      tag.invalid(
                          "has the ip '"
                              + ip
                              + "'. Write four octets, each a number up to 255, a range such as 2-4, or *; a final * covers the rest")));
    }
    return MatchingRouter.ofSessions(
        context,
        query -> ranges.stream().anyMatch(range -> range.contains(query.client().address())));
  }
}
