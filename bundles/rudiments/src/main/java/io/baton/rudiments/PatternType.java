package io.baton.rudiments;

import java.util.Locale;

/** How the text of a {@code <pattern>} is read. */
public enum PatternType {
  STRING,
  /** A string, in any case. */
  CISTRING,
  REGEX;

  /**
   * Reads a {@code type} attribute; an empty one is a string.
   *
   * @throws IllegalArgumentException with a message that continues the tag's name
   */
  public static PatternType named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "", "string" -> STRING;
      case "cistring" -> CISTRING;
      case "regex" -> REGEX;
      default ->
          throw new IllegalArgumentException(
              "has the unknown type '%s'. Write string, cistring or regex".formatted(name));
    };
  }
}
