package io.baton.translations;

import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;

/** The second pass of {@code normalize}: decimal commas, needless spaces and joined strings. */
final class Spacing {
  private static final String TIGHT = "!%^-+=[{}\\|;,<.>/*";
  private static final List<String> KEYWORDS_BEFORE_A_SIGN =
      List.of(
          ("select,where,having,from,and,or,not,like,rlike,regexp,matches,between,case,when,then,"
                  + "else,div,mod,for,limit,offset,interval,order by")
              .split(",", -1));

  private final Tokens tokens;
  private final String text;
  private final boolean operatorsMerge;

  private Spacing(Tokens tokens, Set<SqlSyntax> syntax) {
    this.tokens = tokens;
    this.text = tokens.text.toString();
    // PostgreSQL, known by its dollar quotes, reads != followed by - as one operator.
    this.operatorsMerge = syntax.contains(SqlSyntax.DOLLAR_QUOTES);
  }

  static String tighten(Tokens tokens, boolean foreignDecimals, Set<SqlSyntax> syntax) {
    return new Spacing(tokens, syntax).tighten(foreignDecimals);
  }

  private String tighten(boolean foreignDecimals) {
    var result = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      int joined = tokens.plainQuotes.get(i) ? afterJoin(i) : -1;
      if (joined >= 0) {
        i = joined;
        continue;
      }
      if (foreignDecimals && code(i) == ',' && isDecimalComma(i)) {
        result.append('.');
      } else if (code(i) != ' ' || !isNeedless(i)) {
        result.append(text.charAt(i));
      }
      i++;
    }
    return result.toString();
  }

  /** The index inside the string that {@code ||} adds to the one ending here, or -1. */
  private int afterJoin(int quote) {
    int bars = code(quote + 1) == ' ' ? quote + 2 : quote + 1;
    int next = code(bars + 2) == ' ' ? bars + 3 : bars + 2;
    return code(bars) == '|' && code(bars + 1) == '|' && tokens.plainQuotes.get(next)
        ? next + 1
        : -1;
  }

  private boolean isDecimalComma(int comma) {
    int before = pastDigits(comma, -1);
    int after = pastDigits(comma, 1);
    return before < comma - 1
        && after > comma + 1
        && isAny(before, " +-/*=<>(")
        && (after == text.length() || isAny(after, " +-/*=<>)") || text.startsWith(", ", after))
        && !(code(before) == '(' && code(after) == ')');
  }

  private int pastDigits(int from, int step) {
    int index = from + step;
    while (Character.isDigit(code(index))) {
      index += step;
    }
    return index;
  }

  private boolean isNeedless(int space) {
    if (keepsTokensApart(space) || followsKeywordBeforeSign(space) || setsOffAllColumns(space)) {
      return false;
    }
    return isAny(space - 1, TIGHT)
        || code(space - 1) == '('
        || isAny(space + 1, TIGHT)
        || isAny(space + 1, ")]")
        || text.startsWith(":=", space + 1);
  }

  private boolean keepsTokensApart(int space) {
    if (space == 0 || space + 1 == text.length()) {
      return false;
    }
    char before = text.charAt(space - 1);
    char after = text.charAt(space + 1);
    return (before == '-' && after == '-')
        || (before == '/' && after == '*')
        || (before == '*' && after == '/')
        || (Character.isLetter(before) && after == '.' && Character.isDigit(code(space + 2)))
        || (before == '.' && Character.isLetter(after) && Character.isDigit(code(space - 2)))
        || (operatorsMerge && isAny(space + 1, "+-") && endsMergingOperator(space));
  }

  private boolean endsMergingOperator(int space) {
    return isAny(isAny(space - 1, "=<>*") ? space - 2 : space - 1, "~!@#%^&|");
  }

  private boolean followsKeywordBeforeSign(int space) {
    if (!isAny(space + 1, "-!")) {
      return false;
    }
    for (String keyword : KEYWORDS_BEFORE_A_SIGN) {
      int start = space - keyword.length();
      if (text.startsWith(keyword, start)
          && !Character.isLetterOrDigit(code(start - 1))
          && code(start - 1) != '_') {
        return true;
      }
    }
    return false;
  }

  private boolean setsOffAllColumns(int space) {
    if (code(space - 1) == '*' && startsFrom(space)) {
      return true;
    }
    int next = space + 2;
    return code(space + 1) == '*'
        && !isAny(space - 1, TIGHT)
        && (next == text.length()
            || code(next) == ','
            || text.startsWith(" ,", next)
            || startsFrom(next));
  }

  private boolean startsFrom(int index) {
    return text.regionMatches(true, index, " from ", 0, " from ".length());
  }

  private boolean isAny(int index, String characters) {
    return characters.indexOf(code(index)) >= 0;
  }

  /** The character there; NUL if it is out of range, quoted or in a comment. */
  private char code(int index) {
    return index < 0 || index >= text.length() || tokens.verbatim.get(index)
        ? 0
        : text.charAt(index);
  }
}
