package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.translation.QueryTranslation;
import io.baton.core.translation.QueryTranslationFactory;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Rewrites each way of asking a sequence for its next value as the one that the database knows. */
@Component(property = "baton.module=sequence_nextval")
public final class SequenceNextvalFactory implements QueryTranslationFactory {
  @Override
  public QueryTranslation create(ModuleContext context) throws BatonException {
    Settings settings = context.settings();
    Nextval.Style style =
        switch (settings.text("style", "").toLowerCase(Locale.ROOT)) {
          case ".nextval" -> name -> name + ".nextval";
          case "nextval()" -> name -> "nextval('" + name.replace("'", "''") + "')";
          case "next value for" -> name -> "next value for " + name;
          default ->
              throw settings.invalid(
                  "needs a 'style' of '.nextval', 'nextval()' or 'next value for'");
        };
    return query -> Nextval.rewrite(query.sql(), query.syntax(), style);
  }
}
