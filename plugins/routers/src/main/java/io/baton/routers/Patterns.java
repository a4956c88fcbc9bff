package io.baton.routers;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.Settings;
import io.baton.rudiments.SafePattern;
import java.util.ArrayList;
import java.util.List;

/** The {@code pattern} attributes of some tags. */
final class Patterns {
  private final List<SafePattern> patterns = new ArrayList<>();

  Patterns(List<Settings> tags) throws BatonException {
    for (Settings tag : tags) {
      patterns.add(tag.requiredPattern("pattern"));
    }
  }

  boolean anyFoundIn(String text) throws BatonException {
    try {
      for (SafePattern pattern : patterns) {
        if (pattern.find(text)) {
          return true;
        }
      }
      return false;
    } catch (SafePattern.TooComplex e) {
      // Calling it a mismatch would send the statement to another router's database.
      throw new BatonException(
          ErrorNumbers.NO_ROUTE,
          "A router's pattern takes too long on this request. Simplify the pattern.",
          null,
          e);
    }
  }
}
