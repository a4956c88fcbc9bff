package io.baton.e2e.plugins;

import io.baton.core.BatonException;
import io.baton.core.ModuleContext;
import io.baton.core.filter.Filter;
import io.baton.core.filter.FilterFactory;
import io.baton.core.filter.Verdict;

/** Rejects queries with the word of its {@code pattern}, and throws on the word "explode". */
public final class WordFilter implements FilterFactory {
  @Override
  public Filter create(ModuleContext context) throws BatonException {
    String word = context.settings().requiredText("pattern");
    return query -> {
      if (query.sql().contains("explode")
          || Thread.currentThread().getContextClassLoader() != WordFilter.class.getClassLoader()) {
        throw new IllegalStateException("exploded");
      }
      return query.sql().contains(word) ? Verdict.reject(77, "forbidden") : Verdict.allow();
    };
  }
}
