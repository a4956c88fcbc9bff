package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.query.Trigger;
import io.baton.core.query.TriggerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Turns an insert that meets an existing row into an update of that row. */
@Component(property = "baton.module=upsert")
public final class UpsertTriggerFactory implements TriggerFactory {
  @Override
  public Trigger create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var errors = new ArrayList<ErrorPattern>();
    for (Settings error : grandchildren(settings, "errors", "error")) {
      errors.add(ErrorPattern.of(error, error.text("number").isPresent() ? "number" : "string"));
    }
    var tables = new HashMap<String, UpsertTrigger.Table>();
    for (Settings table : grandchildren(settings, "tables", "table")) {
      Set<String> matched = names(table.children("column"));
      if (matched.isEmpty()) {
        throw table.invalid("needs a <column> by which to find the row to update");
      }
      tables.put(
          Name.key(table.requiredText("name")),
          new UpsertTrigger.Table(matched, names(table.children("primarykey"))));
    }
    if (errors.isEmpty() || tables.isEmpty()) {
      throw settings.invalid("needs an <error> inside <errors>, and a <table> inside <tables>");
    }
    return session -> new UpsertTrigger(session, errors, tables);
  }

  private static List<Settings> grandchildren(Settings settings, String group, String tag) {
    return settings.children(group).stream().flatMap(each -> each.children(tag).stream()).toList();
  }

  private static Set<String> names(List<Settings> tags) throws BatonException {
    var names = new HashSet<String>();
    for (Settings tag : tags) {
      names.add(Name.key(tag.requiredText("name")));
    }
    return names;
  }
}
