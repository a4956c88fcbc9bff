package io.baton.oracle;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.dialect.ClientCharset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code LANGUAGE_TERRITORY.CHARSET}, of which each part may be left out. */
record NlsLang(String language, String territory, ClientCharset charset) {
  private static final Pattern FORM =
      Pattern.compile("([A-Za-z ]*)(?:_([A-Za-z -]*))?(?:\\.(\\w*))?");

  static final NlsLang DEFAULT = new NlsLang("AMERICAN", "AMERICA", ClientCharset.UNICODE);

  static NlsLang parse(String text) throws BatonException {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "nls_lang is '%s'. Write it as LANGUAGE_TERRITORY.CHARSET, such as AMERICAN_AMERICA.AL32UTF8."
              .formatted(text));
    }
    return new NlsLang(
        or(parts.group(1), DEFAULT.language),
        or(parts.group(2), DEFAULT.territory),
        ClientCharset.named(or(parts.group(3), "AL32UTF8"), "nls_lang"));
  }

  private static String or(@Nullable String part, String fallback) {
    return part == null || part.isBlank() ? fallback : part.toUpperCase(Locale.ROOT);
  }

  /** The driver has given the session the JVM's locale and zone. */
  String alterSession() {
    return "alter session set nls_language = '%s' nls_territory = '%s' time_zone = dbtimezone"
        .formatted(language, territory);
  }
}
