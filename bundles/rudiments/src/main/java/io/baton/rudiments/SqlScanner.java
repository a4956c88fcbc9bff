package io.baton.rudiments;

import java.util.List;
import java.util.Set;

/**
 * Splits SQL into tokens in one pass, skipping white space. It never fails: an unclosed string or
 * comment runs to the end of the text. Not thread-safe.
 */
public final class SqlScanner {
  /** What a token is. */
  public enum Token {
    /** A keyword, an unquoted name or a run of digits. */
    WORD,
    STRING,
    QUOTED_NAME,
    COMMENT,
    /** A bind marker: {@code ?}, {@code ?1}, {@code :name}, {@code @name} or {@code $1}. */
    MARKER,
    /** Any other character, {@code ::}, {@code @@}, or an end of an executable comment. */
    SYMBOL,
    END
  }

  private static final int VERSION_DIGITS = 5;

  private final String sql;
  private final Set<SqlSyntax> syntax;
  private int start;
  private int end;
  private int contentStart;
  private int contentEnd;
  private boolean inExecutableComment;
  private boolean afterEscapeString;
  private boolean ambiguous;

  public SqlScanner(String sql, Set<SqlSyntax> syntax) {
    this.sql = sql;
    this.syntax = syntax;
  }

  /** Moves to the next token. */
  public Token next() {
    start = end;
    while (start < sql.length() && sql.charAt(start) <= ' ') {
      ambiguous |= sql.charAt(start) == 0;
      start++;
    }
    end = start;
    if (start == sql.length()) {
      return Token.END;
    }
    boolean mayBeSkipped = inExecutableComment;
    Token token = scan(sql.charAt(end++));
    if (mayBeSkipped && inExecutableComment) {
      // A server of another version skips this stretch, and looks only for its end.
      ambiguous |= token == Token.COMMENT || text().contains("*/") || text().contains("/*");
    }
    if (token == Token.COMMENT) {
      ambiguous |= holds('\0');
    } else if (token != Token.STRING) {
      afterEscapeString = false;
    }
    return token;
  }

  /** Makes {@link #next} go on from this index, which must not be inside a token. */
  public void skipTo(int index) {
    end = index;
  }

  /** Skips the whole text if no dialect would find a string in it, or anything ambiguous. */
  void skipUnquotedText() {
    for (int i = 0; i < sql.length(); i++) {
      boolean mayQuote =
          switch (sql.charAt(i)) {
            case '\'', '"', '`', '[', '\r', '\0', '!' -> true;
            case '$' -> !isDigit(at(i + 1));
            default -> false;
          };
      if (mayQuote) {
        return;
      }
    }
    end = sql.length();
  }

  /**
   * Whether the database might split the text so far in another way. That takes an unclosed quote,
   * a NUL outside quotes, a line comment ended by a lone carriage return, or the like. A check that
   * guards something should then not rely on the tokens.
   */
  public boolean isAmbiguous() {
    return ambiguous;
  }

  /** Moves to the next token that is not a comment. */
  public Token nextCode() {
    Token token = next();
    while (token == Token.COMMENT) {
      token = next();
    }
    return token;
  }

  /** The index of the current token's first character. */
  public int start() {
    return start;
  }

  /** The index just after the current token. */
  public int end() {
    return end;
  }

  /** For a string or a quoted name, the index just after its opening delimiter. */
  public int contentStart() {
    return contentStart;
  }

  /** For a string or a quoted name, the index of its closing delimiter; {@link #end} if none. */
  public int contentEnd() {
    return contentEnd;
  }

  public String text() {
    return sql.substring(start, end);
  }

  /** Whether the current token is this text, in any case. */
  public boolean is(String text) {
    return end - start == text.length() && sql.regionMatches(true, start, text, 0, text.length());
  }

  /** Whether the current token is one of these, in any case. */
  public boolean isAny(List<String> texts) {
    for (String text : texts) {
      if (is(text)) {
        return true;
      }
    }
    return false;
  }

  private Token scan(char first) {
    char second = at(end);
    if (first == '\'' || (first == '"' && syntax.contains(SqlSyntax.DOUBLE_QUOTED_STRINGS))) {
      return string(first);
    } else if (first == '"' || (first == '`' && syntax.contains(SqlSyntax.BACKTICK_NAMES))) {
      return quoted(first, false, Token.QUOTED_NAME);
    } else if (first == '[' && syntax.contains(SqlSyntax.BRACKET_NAMES)) {
      return quoted(']', false, Token.QUOTED_NAME);
    } else if (startsLineComment(first, second)) {
      return lineComment();
    } else if (first == '/' && second == '*') {
      return blockComment();
    } else if (first == '*' && second == '/' && inExecutableComment) {
      inExecutableComment = false;
      end++;
      return Token.SYMBOL;
    } else if ((first == 'e' || first == 'E')
        && second == '\''
        && syntax.contains(SqlSyntax.ESCAPE_STRINGS)) {
      end++;
      afterEscapeString = true;
      return quoted('\'', true, Token.STRING);
    } else if (startsQQuote(first)) {
      return qQuote();
    } else if (isNamePart(first)) {
      while (isNamePart(at(end)) || at(end) == '$') {
        end++;
      }
      return Token.WORD;
    } else if (first == '?') {
      while (isDigit(at(end))) {
        end++;
      }
      return Token.MARKER;
    }
    boolean prefix = first == ':' || first == '@' || first == '$';
    if ((prefix || first == '#') && syntax.contains(SqlSyntax.TCL_MARKERS)) {
      return tclMarker();
    }
    return prefix ? prefixed(first) : Token.SYMBOL;
  }

  private boolean startsLineComment(char first, char second) {
    if (first == '-' && second == '-') {
      char third = at(end + 1);
      return third <= ' ' || third == 127 || !syntax.contains(SqlSyntax.DASH_COMMENTS_NEED_BLANK);
    }
    return first == '#' && syntax.contains(SqlSyntax.HASH_COMMENTS);
  }

  private boolean startsQQuote(char first) {
    int q = first == 'n' || first == 'N' ? start + 1 : start;
    return (at(q) == 'q' || at(q) == 'Q')
        && at(q + 1) == '\''
        && at(q + 2) > ' '
        && syntax.contains(SqlSyntax.Q_QUOTES);
  }

  private Token qQuote() {
    int opener = sql.indexOf('\'', start) + 1;
    int delimiter = sql.codePointAt(opener);
    end = opener + Character.charCount(delimiter);
    int pair = "[({<".indexOf(delimiter);
    return through(Character.toString(pair < 0 ? delimiter : "])}>".charAt(pair)) + "'");
  }

  private Token tclMarker() {
    boolean named = false;
    while (isNamePart(at(end)) || at(end) == '$' || sql.startsWith("::", end)) {
      named |= at(end) != ':';
      end += at(end) == ':' ? 2 : 1;
    }
    if (named && at(end) == '(') {
      while (end < sql.length() && " \t\n\f\r".indexOf(at(end)) < 0 && at(end - 1) != ')') {
        end++;
      }
    }
    return named ? Token.MARKER : Token.SYMBOL;
  }

  private Token prefixed(char prefix) {
    char second = at(end);
    if (second == prefix && prefix != '$') {
      end++;
      return Token.SYMBOL;
    }
    int nameEnd = end;
    while (isNamePart(at(nameEnd))) {
      nameEnd++;
    }
    if (prefix == '$'
        && at(nameEnd) == '$'
        && !isDigit(second)
        && syntax.contains(SqlSyntax.DOLLAR_QUOTES)) {
      end = nameEnd + 1;
      return through(text());
    }
    // Straight after a name it is a slice (a[1:2]) or a database link (t@remote).
    if (nameEnd == end || (start > 0 && isNamePart(sql.charAt(start - 1)))) {
      return Token.SYMBOL;
    }
    end = nameEnd;
    return Token.MARKER;
  }

  private Token string(char quote) {
    boolean backslashEscapes = syntax.contains(SqlSyntax.BACKSLASH_ESCAPES);
    quoted(quote, backslashEscapes, Token.STRING);
    // On a new line it would continue the escape string, escapes and all.
    ambiguous |= afterEscapeString && !backslashEscapes && holds('\\');
    return Token.STRING;
  }

  private Token quoted(char quote, boolean backslashEscapes, Token token) {
    contentStart = end;
    while (end < sql.length()) {
      char c = sql.charAt(end++);
      if ((c == '\\' && backslashEscapes) || (c == quote && at(end) == quote)) {
        end = Math.min(end + 1, sql.length());
      } else if (c == quote) {
        contentEnd = end - 1;
        return token;
      }
    }
    contentEnd = end;
    ambiguous = true;
    return token;
  }

  private Token through(String closer) {
    contentStart = end;
    int found = sql.indexOf(closer, end);
    ambiguous |= found < 0;
    contentEnd = found < 0 ? sql.length() : found;
    end = found < 0 ? sql.length() : found + closer.length();
    return Token.STRING;
  }

  private Token lineComment() {
    while (end < sql.length() && at(end) != '\n' && at(end) != '\r') {
      end++;
    }
    // PostgreSQL ends the comment at a carriage return; MySQL and SQLite read on.
    ambiguous |= at(end) == '\r' && end + 1 < sql.length() && at(end + 1) != '\n';
    return Token.COMMENT;
  }

  private Token blockComment() {
    end++;
    if (at(end) == '!' || sql.startsWith("M!", end)) {
      if (syntax.contains(SqlSyntax.EXECUTABLE_COMMENTS)) {
        return openExecutableComment();
      }
      // A connector that serves any database may not know that this one runs it.
      ambiguous = true;
    }
    int depth = 1;
    while (depth > 0 && end < sql.length()) {
      if (sql.startsWith("*/", end)) {
        depth--;
        end += 2;
      } else if (sql.startsWith("/*", end) && syntax.contains(SqlSyntax.NESTED_COMMENTS)) {
        depth++;
        end += 2;
      } else {
        end++;
      }
    }
    return Token.COMMENT;
  }

  private Token openExecutableComment() {
    end = sql.indexOf('!', end) + 1;
    int versionEnd = end;
    while (isDigit(at(versionEnd))) {
      versionEnd++;
    }
    if (versionEnd - end >= VERSION_DIGITS) {
      end = versionEnd;
    }
    inExecutableComment = true;
    return Token.SYMBOL;
  }

  private boolean holds(char wanted) {
    for (int i = start; i < end; i++) {
      if (sql.charAt(i) == wanted) {
        return true;
      }
    }
    return false;
  }

  private char at(int index) {
    return index < sql.length() ? sql.charAt(index) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNamePart(char c) {
    return c == '_' || c > 127 || Character.isLetterOrDigit(c);
  }
}
