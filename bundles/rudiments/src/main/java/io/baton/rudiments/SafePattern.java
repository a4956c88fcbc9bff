package io.baton.rudiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that no text can stall. The JDK's matcher is tried first, with a budget in
 * proportion to the text. If that runs out, RE2/J, which takes linear time, does the work instead;
 * only for what it lacks (back references, look-around) is the text refused. Thread-safe.
 */
public final class SafePattern {
  /** The text needs more work than a pattern is allowed. */
  public static final class TooComplex extends Exception {
    private static final long serialVersionUID = 1L;

    TooComplex(String regex) {
      super(
          "The pattern '"
              + regex
              + "' takes too long on this text. Simplify it, or drop its back references and look-around.");
    }
  }

  /**
   * One match.
   *
   * @param groups from 0, the whole match; empty for a group that took no part
   */
  public record Match(int start, int end, List<String> groups) {}

  private static final int STEPS_PER_CHAR = 64;
  private static final int MIN_STEPS = 200_000;
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:([a-z]+):]");

  private final String regex;
  private final Pattern jdk;
  private final com.google.re2j.@Nullable Pattern linear;

  private SafePattern(String regex) {
    this.regex = regex;
    String withJavaClasses =
        POSIX_CLASS
            .matcher(regex)
            .replaceAll(posix -> Matcher.quoteReplacement(javaClass(posix.group(1))));
    // As in PCRE, only a newline stops a dot.
    this.jdk = Pattern.compile(withJavaClasses, Pattern.UNIX_LINES);
    this.linear = linearOrNull(regex);
  }

  /** Takes Java's syntax, and classes such as {@code [[:digit:]]}. */
  public static SafePattern compile(String regex) throws PatternSyntaxException {
    return new SafePattern(regex);
  }

  private static String javaClass(String name) {
    return switch (name) {
      case "word" -> "\\w";
      case "xdigit" -> "\\p{XDigit}";
      case "ascii" -> "\\p{ASCII}";
      default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
    };
  }

  private static com.google.re2j.@Nullable Pattern linearOrNull(String regex) {
    try {
      // RE2 would read a class intersection as literal characters.
      return regex.contains("&&") ? null : com.google.re2j.Pattern.compile(regex);
    } catch (com.google.re2j.PatternSyntaxException beyondRe2) {
      return null;
    }
  }

  /** Whether it matches anywhere in the text. */
  public boolean find(CharSequence text) throws TooComplex {
    try {
      return jdk.matcher(new Metered(text)).find();
    } catch (OverBudget | StackOverflowError e) {
      // RE2's $ does not match before a final newline, as PCRE's and Java's do.
      int last = text.length() - 1;
      return linear().matcher(text).find()
          || (last >= 0
              && text.charAt(last) == '\n'
              && linear().matcher(text.subSequence(0, last)).find());
    }
  }

  /** The first matches, at most {@code limit} of them. */
  public List<Match> matches(CharSequence text, int limit) throws TooComplex {
    var found = new ArrayList<Match>();
    try {
      for (Matcher m = jdk.matcher(new Metered(text)); found.size() < limit && m.find(); ) {
        found.add(new Match(m.start(), m.end(), groups(m.groupCount(), m::group)));
      }
    } catch (OverBudget | StackOverflowError e) {
      found.clear();
      for (var m = linear().matcher(text); found.size() < limit && m.find(); ) {
        found.add(new Match(m.start(), m.end(), groups(m.groupCount(), m::group)));
      }
    }
    return found;
  }

  private static List<String> groups(int count, IntFunction<@Nullable String> group) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(i -> Objects.requireNonNullElse(group.apply(i), ""))
        .toList();
  }

  private com.google.re2j.Pattern linear() throws TooComplex {
    if (linear == null) {
      throw new TooComplex(regex);
    }
    return linear;
  }

  @Override
  public String toString() {
    return regex;
  }

  private static final class OverBudget extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OverBudget() {
      super(null, null, false, false);
    }
  }

  /** Counts the characters that a matcher looks at. */
  private static final class Metered implements CharSequence {
    private final CharSequence text;
    private long stepsLeft;

    Metered(CharSequence text) {
      this.text = text;
      this.stepsLeft = MIN_STEPS + (long) STEPS_PER_CHAR * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--stepsLeft < 0) {
        throw new OverBudget();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
