package io.baton.rudiments;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds plain texts of which every match of a regular expression holds one. Looking for those is
 * many times cheaper than matching. Any syntax that is not known here yields no clues.
 */
final class RegexClues {
  private static final Pattern FLAGS = Pattern.compile("\\(\\?[-ism]+\\)");
  private static final Pattern GROUP = Pattern.compile("\\((?!\\?)|\\(\\?[-ism]*:");
  private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");
  private static final Pattern LITERAL =
      Pattern.compile("[ -~&&[^\\\\\\[\\](){}.^$|?*+]]|\\\\[ -~&&[^0-9A-Za-z]]");
  private static final Pattern OTHER_ATOM =
      Pattern.compile(
          "[.^$]|\\\\[bBdDsSwWAzZtnr]"
              + "|\\[\\^?+(?:\\[:[a-z]+:]|\\\\[^0-9A-Za-z]|\\\\[dDsSwWtnr]|[^\\[\\]\\\\])++]");
  private static final Pattern AT_LEAST_ONCE = Pattern.compile("\\+[?+]?");
  private static final Pattern ANY_COUNT = Pattern.compile("(?:[?*]|\\{[0-9,]+})[?+]?");

  private final String regex;
  private int position;
  private boolean understood = true;

  private RegexClues(String regex) {
    this.regex = regex;
  }

  /** The clues of a valid expression, in lower case; empty if it has none. */
  static List<String> of(String regex) {
    var reader = new RegexClues(regex);
    List<String> clues = reader.alternatives();
    return reader.understood && reader.position == regex.length() ? clues : List.of();
  }

  private List<String> alternatives() {
    var clues = new ArrayList<String>();
    boolean eachHasOne = true;
    do {
      List<String> branch = sequence();
      eachHasOne &= !branch.isEmpty();
      clues.addAll(branch);
    } while (take('|'));
    return eachHasOne ? List.copyOf(clues) : List.of();
  }

  private List<String> sequence() {
    List<String> best = List.of();
    String run = "";
    while (understood && position < regex.length() && "|)".indexOf(regex.charAt(position)) < 0) {
      if (take(FLAGS)) {
        continue;
      }
      run = take(LITERAL) ? run + Character.toLowerCase(regex.charAt(position - 1)) : "";
      List<String> clues = run.isEmpty() ? otherAtom() : List.of(run);
      boolean optional = take(ANY_COUNT);
      if (optional || take(AT_LEAST_ONCE)) {
        run = "";
      }
      if (!optional && shortest(clues) > shortest(best)) {
        best = clues;
      }
    }
    return best;
  }

  private List<String> otherAtom() {
    boolean consumes = take(GROUP);
    if (consumes || take(LOOK_AROUND)) {
      List<String> inner = alternatives();
      boolean closed = take(')');
      understood &= closed;
      return consumes ? inner : List.of();
    }
    understood = take(OTHER_ATOM);
    return List.of();
  }

  private static int shortest(List<String> clues) {
    return clues.stream().mapToInt(String::length).min().orElse(0);
  }

  private boolean take(char wanted) {
    boolean found = position < regex.length() && regex.charAt(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private boolean take(Pattern syntax) {
    Matcher found = syntax.matcher(regex).region(position, regex.length());
    if (!found.lookingAt()) {
      return false;
    }
    position = found.end();
    return true;
  }
}
