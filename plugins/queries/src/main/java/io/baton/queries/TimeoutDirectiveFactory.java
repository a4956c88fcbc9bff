package io.baton.queries;

import io.baton.core.ModuleContext;
import io.baton.core.query.Directive;
import io.baton.core.query.DirectiveFactory;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads {@code -- querytimeout:SECONDS} from the comment lines that a statement starts with. */
@Component(property = {"baton.module=custom_wf", "baton.module=querytimeout"})
public final class TimeoutDirectiveFactory implements DirectiveFactory {
  private static final Pattern TIMEOUT = Pattern.compile("-- *querytimeout: *(\\d{1,9})\\s*");

  @Override
  public Directive create(ModuleContext context) {
    return (query, options) -> {
      String sql = query.sql();
      for (int line = 0, end = sql.indexOf('\n');
          end >= 0 && sql.startsWith("--", line);
          end = sql.indexOf('\n', line)) {
        Matcher timeout = TIMEOUT.matcher(sql).region(line, end);
        if (timeout.matches()) {
          options.setTimeout(Duration.ofSeconds(Long.parseLong(timeout.group(1))));
        }
        line = end + 1;
      }
    };
  }
}
