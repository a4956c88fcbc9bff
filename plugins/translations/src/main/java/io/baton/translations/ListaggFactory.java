package io.baton.translations;

import io.baton.core.ModuleContext;
import io.baton.core.translation.QueryTranslation;
import io.baton.core.translation.QueryTranslationFactory;
import org.osgi.service.component.annotations.Component;

/** Rewrites Oracle's {@code listagg} as PostgreSQL's {@code string_agg}. */
@Component(property = "baton.module=listagg_to_string_agg")
public final class ListaggFactory implements QueryTranslationFactory {
  @Override
  public QueryTranslation create(ModuleContext context) {
    return query -> Listagg.rewrite(query.sql(), query.syntax());
  }
}
