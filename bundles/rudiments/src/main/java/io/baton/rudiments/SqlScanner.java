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
    /** Any other character, or one of the pairs {@code ::} and {@code @@}. */
    SYMBOL,
    END
  }

  private final String sql;
  private final Set<SqlSyntax> syntax;
  private int start;
  private int end;

  public SqlScanner(String sql, Set<SqlSyntax> syntax) {
    this.sql = sql;
    this.syntax = syntax;
  }

  /** Moves to the next token. */
  public Token next() {
    start = end;
    while (start < sql.length() && sql.charAt(start) <= ' ') {
      start++;
    }
    end = start;
    return start == sql.length() ? Token.END : scan(sql.charAt(end++));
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
    if (first == '\'') {
      return quoted('\'', syntax.contains(SqlSyntax.BACKSLASH_ESCAPES), Token.STRING);
    } else if (first == '"' || (first == '`' && syntax.contains(SqlSyntax.BACKTICK_NAMES))) {
      return quoted(first, false, Token.QUOTED_NAME);
    } else if (first == '[' && syntax.contains(SqlSyntax.BRACKET_NAMES)) {
      return through("]", Token.QUOTED_NAME);
    } else if (first == '-' && second == '-') {
      return lineComment();
    } else if (first == '/' && second == '*') {
      return blockComment();
    } else if ((first == 'e' || first == 'E')
        && second == '\''
        && syntax.contains(SqlSyntax.ESCAPE_STRINGS)) {
      end++;
      return quoted('\'', true, Token.STRING);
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
    return first == ':' || first == '@' || first == '$' ? prefixed(first) : Token.SYMBOL;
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
      return through(text(), Token.STRING);
    }
    // Straight after a name it is a slice (a[1:2]) or a database link (t@remote).
    if (nameEnd == end || (start > 0 && isNamePart(sql.charAt(start - 1)))) {
      return Token.SYMBOL;
    }
    end = nameEnd;
    return Token.MARKER;
  }

  private Token quoted(char quote, boolean backslashEscapes, Token token) {
    while (end < sql.length()) {
      char c = sql.charAt(end++);
      if ((c == '\\' && backslashEscapes) || (c == quote && at(end) == quote)) {
        end = Math.min(end + 1, sql.length());
      } else if (c == quote) {
        break;
      }
    }
    return token;
  }

  private Token through(String closer, Token token) {
    int found = sql.indexOf(closer, end);
    end = found < 0 ? sql.length() : found + closer.length();
    return token;
  }

  private Token lineComment() {
    while (end < sql.length() && at(end) != '\n' && at(end) != '\r') {
      end++;
    }
    return Token.COMMENT;
  }

  private Token blockComment() {
    end++;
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
