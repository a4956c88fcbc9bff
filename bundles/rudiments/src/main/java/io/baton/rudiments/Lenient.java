package io.baton.rudiments;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Booleans and numbers as {@code sqlrelay.conf} spells them. */
public final class Lenient {
  private static final Pattern TRUE = word("yes|true|on|y|t|1");
  private static final Pattern FALSE = word("no|false|off|n|f|0");
  private static final Pattern NUMBER = Pattern.compile("\\s*([-+]?)0*([0-9]+)");

  private Lenient() {}

  private static Pattern word(String spellings) {
    return Pattern.compile("(?i)(?:" + spellings + ")(?![a-z0-9])");
  }

  /** The meaning of a true or false word at the start of the text; empty if it is neither. */
  public static Optional<Boolean> flag(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    } else if (TRUE.matcher(text).lookingAt()) {
      return Optional.of(true);
    }
    return FALSE.matcher(text).lookingAt() ? Optional.of(false) : Optional.empty();
  }

  /** The decimal number that the text starts with, clamped to a long; empty if there is none. */
  public static OptionalLong number(String text) {
    if (text.isEmpty()) {
      return OptionalLong.empty();
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.lookingAt()) {
      return OptionalLong.empty();
    }
    try {
      return OptionalLong.of(Long.parseLong(number.group(1) + number.group(2)));
    } catch (NumberFormatException tooLarge) {
      return OptionalLong.of(number.group(1).equals("-") ? Long.MIN_VALUE : Long.MAX_VALUE);
    }
  }
}
