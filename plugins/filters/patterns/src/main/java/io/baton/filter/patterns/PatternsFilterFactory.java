package io.baton.filter.patterns;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.filter.Filter;
import io.baton.core.filter.FilterFactory;
import io.baton.core.filter.Query;
import io.baton.core.filter.Verdict;
import io.baton.rudiments.QueryPattern;
import io.baton.rudiments.SafePattern;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Refuses queries that match any of its {@code <pattern>} children. */
@Component(property = "baton.module=patterns")
public final class PatternsFilterFactory implements FilterFactory {
  @Override
  public Filter create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    var forbidden = new ArrayList<QueryPattern>();
    for (Settings child : settings.children("pattern")) {
      try {
        forbidden.add(QueryPattern.of(child.attributes()));
      } catch (IllegalArgumentException e) {
        throw child.invalid(String.valueOf(e.getMessage()));
      }
    }
    if (forbidden.isEmpty()) {
      throw settings.invalid("would refuse nothing. Add a <pattern>, or remove it");
    }
    Verdict refusal =
        Verdict.reject(
            settings.number("errornumber", 0),
            settings.text("error", "The query was refused by a filter."));
    return query -> matchesAny(forbidden, query) ? refusal : Verdict.allow();
  }

  private static boolean matchesAny(List<QueryPattern> patterns, Query query)
      throws BatonException {
    var subject = new QueryPattern.Subject(query.sql(), query.syntax());
    try {
      for (QueryPattern pattern : patterns) {
        if (pattern.matches(subject)) {
          return true;
        }
      }
      return false;
    } catch (SafePattern.TooComplex e) {
      throw new BatonException(
          ErrorNumbers.MODULE_UNAVAILABLE,
          "A pattern takes too long on this query. The server's log names it.",
          null,
          e);
    }
  }
}
