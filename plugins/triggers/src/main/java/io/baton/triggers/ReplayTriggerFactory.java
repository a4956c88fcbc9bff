package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.query.Trigger;
import io.baton.core.query.TriggerFactory;
import java.util.ArrayList;
import org.osgi.service.component.annotations.Component;

/** Runs a statement, or its whole transaction, again after chosen errors. */
@Component(property = "baton.module=replay")
public final class ReplayTriggerFactory implements TriggerFactory {
  @Override
  public Trigger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var conditions = new ArrayList<ReplayTrigger.Condition>();
    for (Settings tag : settings.children("condition")) {
      conditions.add(
          new ReplayTrigger.Condition(
              ErrorPattern.of(tag, "error"),
              tag.text("scope", "").equalsIgnoreCase("transaction"),
              ReplayLog.of(tag)));
    }
    if (conditions.isEmpty()) {
      throw settings.invalid("needs a <condition> that names an error to replay after");
    }
    long maxRetries = settings.number("maxretries", 0);
    if (maxRetries < 0) {
      throw settings.invalid("has a negative 'maxretries'. Use 0 to retry for about a minute");
    }
    boolean includeSelects = settings.flag("includeselects", false);
    return session ->
        new ReplayTrigger(session, conditions, maxRetries, new Journal(session, includeSelects));
  }
}
