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

  /** Gives the text that takes a match's place. */
  public interface Replacer {
    String replace(Match match) throws TooComplex;
  }

  /**
   * The work allowed on one text. Calls on its pieces share it, so that cutting a text into many
   * pieces buys no more time. Not thread-safe.
   */
  public static final class Budget {
    private final Steps backtracking;
    private final Steps linear;

    public Budget(long textLength) {
      backtracking = new Steps(textLength);
      linear = new Steps(textLength);
    }
  }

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
    return find(text, new Budget(text.length()));
  }

  /** As {@link #find(CharSequence)}, for one piece of a longer text. */
  public boolean find(CharSequence text, Budget budget) throws TooComplex {
    try {
      return jdk.matcher(new Metered(text, budget.backtracking)).find();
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
    visit(text, limit, new Budget(text.length()), found::add, found::clear);
    return found;
  }

  /** The text with its first matches replaced, at most {@code limit} of them. */
  public String replace(String text, int limit, Budget budget, Replacer replacer)
      throws TooComplex {
    var result = new StringBuilder();
    int[] copied = {0};
    visit(
        text,
        limit,
        budget,
        match -> {
          result.append(text, copied[0], match.start()).append(replacer.replace(match));
          copied[0] = match.end();
        },
        () -> {
          result.setLength(0);
          copied[0] = 0;
        });
    return result.append(text, copied[0], text.length()).toString();
  }

  private interface Visitor {
    void visit(Match match) throws TooComplex;
  }

  private void visit(CharSequence text, int limit, Budget budget, Visitor visitor, Runnable restart)
      throws TooComplex {
    try {
      Matcher m = jdk.matcher(new Metered(text, budget.backtracking));
      for (int count = 0; count < limit && m.find(); count++) {
        visitor.visit(new Match(m.start(), m.end(), groups(m.groupCount(), m::group)));
      }
      return;
    } catch (OverBudget | StackOverflowError e) {
      restart.run();
    }
    try {
      // One search is linear, but each of many may read to the end of the text.
      var m = linear().matcher(new Metered(text, budget.linear));
      for (int count = 0; count < limit && m.find(); count++) {
        visitor.visit(new Match(m.start(), m.end(), groups(m.groupCount(), m::group)));
      }
    } catch (OverBudget e) {
      throw new TooComplex(regex);
    }
  }

  /** The number of its groups, not counting the whole match. */
  public int groupCount() {
    return jdk.matcher("").groupCount();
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

  private static final class Steps {
    private long left;

    Steps(long textLength) {
      left = MIN_STEPS + STEPS_PER_CHAR * textLength;
    }
  }

  /** Counts the characters that a matcher looks at. */
  private static final class Metered implements CharSequence {
    private final CharSequence text;
    private final Steps steps;

    Metered(CharSequence text, Steps steps) {
      this.text = text;
      this.steps = steps;
    }

    @Override
    public char charAt(int index) {
      if (--steps.left < 0) {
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
