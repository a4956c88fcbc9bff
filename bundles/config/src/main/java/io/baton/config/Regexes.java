package io.baton.config;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Compiles the regular expressions that the loader itself interprets, which are PCRE's. */
final class Regexes {
  /** Java would silently take {@code [[:digit:]]} for a list of six characters. */
  private static final Pattern POSIX_CLASS =
      Pattern.compile(
          "\\[:(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):]");

  private Regexes() {}

  /** Reports an error, and returns nothing, if the attribute is not a regular expression. */
  static Optional<Pattern> compile(TagReader tag, String attribute) {
    String java =
        POSIX_CLASS
            .matcher(tag.text(attribute).orElse(""))
            .replaceAll(found -> "\\\\p{" + javaClassName(found.group(1)) + "}");
    try {
      return Optional.of(Pattern.compile(java));
    } catch (PatternSyntaxException invalid) {
      tag.error(
          attribute, "is not a regular expression: " + invalid.getDescription() + ". Correct it.");
      return Optional.empty();
    }
  }

  private static String javaClassName(String posix) {
    return posix.equals("xdigit")
        ? "XDigit"
        : Character.toUpperCase(posix.charAt(0)) + posix.substring(1);
  }
}
