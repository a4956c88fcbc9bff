package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.translation.ErrorTranslation;
import io.baton.core.translation.ErrorTranslationFactory;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Rewrites the text of errors by its {@code <pattern>} children. */
@Component(property = "baton.module=patterns")
public final class ErrorPatternsFactory implements ErrorTranslationFactory {
  @Override
  public ErrorTranslation create(ModuleContext context) throws BatonException {
    var rewrites = new Rewrites(context.settings());
    return error -> {
      String text = rewrites.apply(error.getMessage(), Set.of());
      return new BatonException(
          error.number(), text, error.sqlState().orElse(null), error.getCause());
    };
  }
}
