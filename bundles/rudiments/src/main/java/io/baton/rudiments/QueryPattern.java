package io.baton.rudiments;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A {@code <pattern pattern type scope>} to look for in queries. Thread-safe. */
public final class QueryPattern {
  /** One query, with what all the patterns tried on it share. Not thread-safe. */
  public static final class Subject {
    private final String sql;
    private final Set<SqlSyntax> syntax;
    private @Nullable String folded;

    public Subject(String sql, Set<SqlSyntax> syntax) {
      this.sql = sql;
      this.syntax = syntax;
    }

    private String folded() {
      if (folded == null) {
        folded = fold(sql);
      }
      return folded;
    }
  }

  private final boolean ignoresCase;
  private final String literal;
  private final @Nullable SafePattern regex;
  private final List<String> clues;
  private final QuoteScope scope;

  private QueryPattern(String text, PatternType type, QuoteScope scope) {
    this.ignoresCase = type == PatternType.CISTRING;
    this.literal = ignoresCase ? fold(text) : text;
    this.regex = type == PatternType.REGEX ? SafePattern.compile(text) : null;
    this.clues = regex == null ? List.of() : RegexClues.of(text);
    this.scope = scope;
  }

  /**
   * Reads a tag's {@code pattern}, {@code type} and {@code scope}.
   *
   * @throws IllegalArgumentException with a message that continues the tag's name
   */
  public static QueryPattern of(Map<String, String> attributes) {
    String text = attributes.getOrDefault("pattern", "");
    if (text.isEmpty()) {
      throw new IllegalArgumentException("needs a 'pattern' attribute that is not empty");
    }
    try {
      return new QueryPattern(
          text,
          PatternType.named(attributes.getOrDefault("type", "")),
          QuoteScope.named(attributes.getOrDefault("scope", "")));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "has a 'pattern' that is not a regular expression: " + e.getDescription(), e);
    }
  }

  /**
   * Whether it occurs in its scope. A regular expression also occurs where its own text does. Where
   * the quoting is {@linkplain SqlScanner#isAmbiguous ambiguous}, the whole query is in scope.
   */
  public boolean matches(Subject subject) throws SafePattern.TooComplex {
    String text = ignoresCase ? subject.folded() : subject.sql;
    // Most queries end here, before any scanning or matching.
    if (!text.contains(literal) && (regex == null || !hasClue(subject))) {
      return false;
    }
    var budget = new SafePattern.Budget(text.length());
    QuoteScope.Pieces pieces = scope.pieces(subject.sql, subject.syntax);
    while (pieces.next()) {
      if (occursIn(text.substring(pieces.start(), pieces.end()), budget)) {
        return true;
      }
    }
    return pieces.isAmbiguous() && occursIn(text, budget);
  }

  private boolean hasClue(Subject subject) {
    for (int i = 0; i < clues.size(); i++) {
      if (subject.folded().contains(clues.get(i))) {
        return true;
      }
    }
    return clues.isEmpty();
  }

  private boolean occursIn(String text, SafePattern.Budget budget) throws SafePattern.TooComplex {
    return text.contains(literal) || (regex != null && regex.find(text, budget));
  }

  /** Unlike {@link String#toLowerCase}, keeps every character at its index. */
  private static String fold(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c > 127) {
        chars[i] = Character.toLowerCase(Character.toUpperCase(c));
      } else if (c >= 'A' && c <= 'Z') {
        chars[i] = (char) (c - 'A' + 'a');
      }
    }
    return new String(chars);
  }
}
