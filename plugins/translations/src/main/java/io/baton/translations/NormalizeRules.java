package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.Settings;
import io.baton.rudiments.Lenient;
import java.util.Optional;

/**
 * The settings of {@code normalize}.
 *
 * @param slashEscape empty to leave it to the dialect
 */
record NormalizeRules(
    LetterCase code,
    Quoting doubleQuoted,
    Quoting backQuoted,
    boolean doubleEscape,
    Optional<Boolean> slashEscape,
    boolean foreignDecimals) {

  /** Applies to ASCII alone, since databases differ on the case of other letters. */
  enum LetterCase {
    LOWER,
    UPPER,
    KEEP;

    char apply(char c) {
      if (this == KEEP || c > 127) {
        return c;
      }
      return this == LOWER ? Character.toLowerCase(c) : Character.toUpperCase(c);
    }
  }

  record Quoting(LetterCase content, boolean removed) {}

  private static final Quoting AS_WRITTEN = new Quoting(LetterCase.KEEP, false);

  static NormalizeRules read(Settings settings) throws BatonException {
    LetterCase code = letterCase(settings, "convertcase", "lower", LetterCase.LOWER);
    return new NormalizeRules(
        code,
        quoting(settings, "convertcasedoublequoted", "removedoublequotes", code),
        quoting(settings, "convertcasebackquoted", "removebackquotes", code),
        settings.flag("doubleescape", true),
        Lenient.flag(settings.text("slashescape", "")),
        settings.flag("foreigndecimals", false));
  }

  Quoting inside(char quote) {
    return quote == '"' ? doubleQuoted : quote == '`' ? backQuoted : AS_WRITTEN;
  }

  private static Quoting quoting(Settings settings, String convert, String remove, LetterCase code)
      throws BatonException {
    LetterCase content = letterCase(settings, convert, "no", code);
    return settings.flag(remove, false) ? new Quoting(code, true) : new Quoting(content, false);
  }

  private static LetterCase letterCase(
      Settings settings, String name, String fallback, LetterCase ifTrue) throws BatonException {
    String value = settings.text(name).filter(text -> !text.isEmpty()).orElse(fallback);
    if (value.equalsIgnoreCase("lower")) {
      return LetterCase.LOWER;
    }
    if (value.equalsIgnoreCase("upper")) {
      return LetterCase.UPPER;
    }
    return Lenient.flag(value)
        .map(on -> on ? ifTrue : LetterCase.KEEP)
        .orElseThrow(
            () -> settings.invalid("has an unknown '" + name + "'. Write lower, upper, yes or no"));
  }
}
