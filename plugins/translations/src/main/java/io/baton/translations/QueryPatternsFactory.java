package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.translation.QueryTranslation;
import io.baton.core.translation.QueryTranslationFactory;
import org.osgi.service.component.annotations.Component;

/** Rewrites queries by its {@code <pattern>} children. */
@Component(property = "baton.module=patterns")
public final class QueryPatternsFactory implements QueryTranslationFactory {
  @Override
  public QueryTranslation create(ModuleContext context) throws BatonException {
    var rewrites = new Rewrites(context.settings());
    return query -> rewrites.apply(query.sql(), query.syntax());
  }
}
