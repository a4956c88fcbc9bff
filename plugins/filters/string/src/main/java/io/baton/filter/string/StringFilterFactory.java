package io.baton.filter.string;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.filter.Filter;
import io.baton.core.filter.FilterFactory;
import io.baton.core.filter.Verdict;
import io.baton.rudiments.QueryPattern;
import io.baton.rudiments.SafePattern;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Refuses queries that contain a text. */
@Component(property = "baton.module=string")
public final class StringFilterFactory implements FilterFactory {
  @Override
  public Filter create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    String text = settings.requiredText("pattern");
    if (text.isEmpty()) {
      throw settings.invalid("has an empty 'pattern', which would refuse every query");
    }
    String type = settings.flag("ignorecase", false) ? "cistring" : "string";
    var forbidden = QueryPattern.of(Map.of("pattern", text, "type", type));
    Verdict refusal =
        Verdict.reject(
            settings.number("errornumber", 0),
            settings.text("error", "The query was refused by a filter."));
    return query -> {
      try {
        return forbidden.matches(new QueryPattern.Subject(query.sql(), query.syntax()))
            ? refusal
            : Verdict.allow();
      } catch (SafePattern.TooComplex e) {
        throw new AssertionError("Only a regular expression can be too complex.", e);
      }
    };
  }
}
