package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.translation.QueryTranslation;
import io.baton.core.translation.QueryTranslationFactory;
import org.osgi.service.component.annotations.Component;

/** Puts queries into one form, so that patterns can be simple. */
@Component(property = "baton.module=normalize")
public final class NormalizeFactory implements QueryTranslationFactory {
  @Override
  public QueryTranslation create(ModuleContext context) throws BatonException {
    var rules = NormalizeRules.read(context.settings());
    return query ->
        Spacing.tighten(
            Tokens.read(query.sql(), query.syntax(), rules),
            rules.foreignDecimals(),
            query.syntax());
  }
}
