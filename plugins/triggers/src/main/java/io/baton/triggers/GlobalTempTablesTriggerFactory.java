package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.query.Trigger;
import io.baton.core.query.TriggerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import org.osgi.service.component.annotations.Component;

/** Creates a temporary table before a session's first insert into it. */
@Component(property = "baton.module=globaltemptables")
public final class GlobalTempTablesTriggerFactory implements TriggerFactory {
  @Override
  public Trigger create(ModuleContext context) throws BatonException {
    var definitions = new HashMap<String, String>();
    for (Settings table : context.settings().children("table")) {
      if (table.body().isBlank()) {
        throw table.invalid("needs a create statement, or [file], as its text");
      }
      definitions.put(Name.key(table.requiredText("name")), table.body().strip());
    }
    var alreadyExists = new ArrayList<ErrorPattern>();
    for (Settings tag : context.settings().children("alreadyexists")) {
      alreadyExists.add(ErrorPattern.of(tag, "error"));
    }
    return session -> new GlobalTempTablesTrigger(session, definitions, alreadyExists);
  }
}
