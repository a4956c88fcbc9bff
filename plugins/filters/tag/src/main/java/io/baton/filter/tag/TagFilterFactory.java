package io.baton.filter.tag;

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

/** Refuses nothing, but labels the queries that match for the modules that run after it. */
@Component(property = "baton.module=tag")
public final class TagFilterFactory implements FilterFactory {
  private record Label(String tag, QueryPattern pattern) {}

  @Override
  public Filter create(ModuleContext context) throws BatonException {
    var labels = new ArrayList<Label>();
    for (Settings child : context.settings().children("pattern")) {
      try {
        labels.add(new Label(child.requiredText("tag"), QueryPattern.of(child.attributes())));
      } catch (IllegalArgumentException e) {
        throw child.invalid(String.valueOf(e.getMessage()));
      }
    }
    return query -> label(query, labels);
  }

  private static Verdict label(Query query, List<Label> labels) throws BatonException {
    var subject = new QueryPattern.Subject(query.sql(), query.syntax());
    for (Label label : labels) {
      try {
        if (label.pattern.matches(subject)) {
          query.tags().add(label.tag);
        }
      } catch (SafePattern.TooComplex e) {
        throw new BatonException(
            ErrorNumbers.MODULE_UNAVAILABLE,
            "The pattern for '" + label.tag + "' takes too long on this query.",
            null,
            e);
      }
    }
    return Verdict.allow();
  }
}
