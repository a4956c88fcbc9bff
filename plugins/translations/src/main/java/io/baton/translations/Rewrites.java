package io.baton.translations;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.Settings;
import io.baton.rudiments.PatternType;
import io.baton.rudiments.QuoteScope;
import io.baton.rudiments.SafePattern;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code <pattern>} children of a tag, each applied to the result of the one before. */
final class Rewrites {
  private interface Substitute {
    String of(SafePattern.Match match, SafePattern.Budget budget) throws SafePattern.TooComplex;
  }

  private record Rule(
      SafePattern pattern, int limit, QuoteScope scope, int patternCount, Substitute substitute) {
    String apply(String text, SafePattern.Budget budget) throws SafePattern.TooComplex {
      return pattern.replace(text, limit, budget, match -> substitute.of(match, budget));
    }
  }

  private static final Pattern BACK_REFERENCE = Pattern.compile("\\\\([0-9])");

  private final List<Rule> rules = new ArrayList<>();

  Rewrites(Settings parent) throws BatonException {
    for (Settings tag : parent.children("pattern")) {
      try {
        rules.add(rule(tag));
      } catch (IllegalArgumentException e) {
        throw tag.invalid(String.valueOf(e.getMessage()));
      }
    }
  }

  private static Rule rule(Settings tag) throws BatonException {
    var type = PatternType.named(tag.text("type", ""));
    var scope = QuoteScope.named(tag.text("scope", ""));
    boolean isRegex = type == PatternType.REGEX;
    int limit = isRegex && !tag.flag("global", true) ? 1 : Integer.MAX_VALUE;
    if (!tag.text("match", "").isEmpty()) {
      if (!isRegex) {
        throw tag.invalid("has a 'match', which needs type=\"regex\"");
      }
      var nested = new Rewrites(tag);
      return new Rule(
          tag.requiredPattern("match"),
          limit,
          scope,
          1 + nested.rules.stream().mapToInt(Rule::patternCount).sum(),
          (match, budget) -> nested.applyWithin(match.groups().get(0), budget));
    }
    String from = tag.text("from", "");
    if (from.isEmpty()) {
      throw tag.invalid("needs a 'from' or a 'match' that is not empty");
    }
    SafePattern pattern = isRegex ? tag.requiredPattern("from") : literal(from, type);
    String to = tag.text("to", "");
    boolean backrefs = isRegex && tag.flag("backrefs", false);
    return new Rule(
        pattern, limit, scope, 1, backrefs ? withGroups(to, pattern, tag) : (match, budget) -> to);
  }

  private static SafePattern literal(String text, PatternType type) {
    String flags = type == PatternType.CISTRING ? "(?iu)" : "";
    return SafePattern.compile(flags + text.replaceAll("\\p{Punct}", "\\\\$0"));
  }

  private static Substitute withGroups(String to, SafePattern pattern, Settings tag)
      throws BatonException {
    if (BACK_REFERENCE
        .matcher(to)
        .results()
        .anyMatch(found -> Integer.parseInt(found.group(1)) > pattern.groupCount())) {
      throw tag.invalid("has a 'to' that names a group which its 'from' lacks");
    }
    return (match, budget) ->
        BACK_REFERENCE
            .matcher(to)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(match.groups().get(Integer.parseInt(found.group(1)))));
  }

  String apply(String original, Set<SqlSyntax> syntax) throws BatonException {
    String text = original;
    try {
      for (Rule rule : rules) {
        text = applyInScope(rule, text, syntax);
      }
      return text;
    } catch (SafePattern.TooComplex e) {
      throw new BatonException(
          ErrorNumbers.QUERY_TRANSLATION_FAILED,
          "A pattern takes too long on this text. The server's log names it.",
          null,
          e);
    }
  }

  private static String applyInScope(Rule rule, String text, Set<SqlSyntax> syntax)
      throws SafePattern.TooComplex {
    var budget = new SafePattern.Budget((long) text.length() * rule.patternCount);
    var result = new StringBuilder();
    int copied = 0;
    for (var pieces = rule.scope.pieces(text, syntax); pieces.next(); copied = pieces.end()) {
      result.append(text, copied, pieces.start());
      result.append(rule.apply(text.substring(pieces.start(), pieces.end()), budget));
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** A matched stretch may start inside a string, so scopes do not apply in it. */
  private String applyWithin(String stretch, SafePattern.Budget budget)
      throws SafePattern.TooComplex {
    String text = stretch;
    for (Rule rule : rules) {
      text = rule.apply(text, budget);
    }
    return text;
  }
}
