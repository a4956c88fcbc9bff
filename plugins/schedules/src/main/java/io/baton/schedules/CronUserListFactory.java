package io.baton.schedules;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.auth.Schedule;
import io.baton.core.auth.ScheduleFactory;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Lets the listed users log in only at certain times, by the server's clock and zone. */
@Component(property = "baton.module=cron_userlist")
public final class CronUserListFactory implements ScheduleFactory {
  private record Rule(When when, boolean allows) {}

  @Override
  public Schedule create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var users = new HashSet<String>();
    for (Settings user : grandchildren(settings, "users")) {
      users.add(user.requiredText("user"));
    }
    var rules = new ArrayList<Rule>();
    for (Settings rule : grandchildren(settings, "rules")) {
      rules.add(rule(rule));
    }
    boolean byDefault = !settings.text("default", "").equalsIgnoreCase("deny");
    return (client, now) -> {
      LocalDateTime local = LocalDateTime.ofInstant(now, ZoneId.systemDefault());
      boolean allowed = byDefault;
      for (Rule rule : rules) {
        allowed = rule.when.covers(local) ? rule.allows : allowed;
      }
      return allowed || !(users.contains("*") || users.contains(client.user()));
    };
  }

  private static List<Settings> grandchildren(Settings settings, String tag) {
    return settings.children(tag).stream().flatMap(child -> child.children().stream()).toList();
  }

  private static Rule rule(Settings tag) throws BatonException {
    if (!tag.tag().equals("allow") && !tag.tag().equals("deny")) {
      throw tag.invalid("is not a rule. Write <allow> or <deny>");
    }
    try {
      return new Rule(new When(tag.requiredText("when")), tag.tag().equals("allow"));
    } catch (IllegalArgumentException e) {
      throw tag.invalid(String.valueOf(e.getMessage()));
    }
  }
}
