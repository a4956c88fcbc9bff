package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.Settings;
import io.baton.core.translation.ErrorTranslation;
import io.baton.core.translation.ErrorTranslationFactory;
import io.baton.rudiments.Lenient;
import java.util.HashMap;
import org.osgi.service.component.annotations.Component;

/** Gives errors other numbers, by its {@code <renumber from to>} children. */
@Component(property = "baton.module=renumber")
public final class RenumberFactory implements ErrorTranslationFactory {
  @Override
  public ErrorTranslation create(ModuleContext context) throws BatonException {
    var numbers = new HashMap<Long, Long>();
    for (Settings tag : context.settings().children("renumber")) {
      numbers.put(number(tag, "from"), number(tag, "to"));
    }
    return error -> {
      Long number = numbers.get(error.number());
      return number == null
          ? error
          : new BatonException(
              number, error.getMessage(), error.sqlState().orElse(null), error.getCause());
    };
  }

  private static long number(Settings tag, String name) throws BatonException {
    return Lenient.number(tag.requiredText(name))
        .orElseThrow(() -> tag.invalid("has a '" + name + "' that is not a number"));
  }
}
