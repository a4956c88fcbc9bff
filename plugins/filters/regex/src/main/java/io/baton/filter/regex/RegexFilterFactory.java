package io.baton.filter.regex;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.filter.Filter;
import io.baton.core.filter.FilterFactory;
import io.baton.core.filter.Verdict;
import io.baton.rudiments.SafePattern;
import org.osgi.service.component.annotations.Component;

/** Refuses queries that match a regular expression. */
@Component(property = "baton.module=regex")
public final class RegexFilterFactory implements FilterFactory {
  @Override
  public Filter create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    SafePattern forbidden = settings.requiredPattern("pattern");
    Verdict refusal =
        Verdict.reject(
            settings.number("errornumber", 0),
            settings.text("error", "The query was refused by a filter."));
    return query -> {
      try {
        return forbidden.find(query.sql()) ? refusal : Verdict.allow();
      } catch (SafePattern.TooComplex e) {
        throw new BatonException(
            ErrorNumbers.MODULE_UNAVAILABLE,
            "Its pattern takes too long on this query. The server's log has the details.",
            null,
            e);
      }
    };
  }
}
