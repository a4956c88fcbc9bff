package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;

/** Reads what the routers' tags have in common. */
final class RouterTags {
  private RouterTags() {}

  static String connectionId(Settings tag, ModuleContext context) throws BatonException {
    String id = tag.requiredText("connectionid");
    if (!context.connectionIds().contains(id)) {
      throw tag.invalid(
          "names the connection '%s', which does not exist. Use one of %s"
              .formatted(id, context.connectionIds()));
    }
    return id;
  }
}
