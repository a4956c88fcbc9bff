package io.baton.rudiments;

import io.baton.rudiments.SqlScanner.Token;
import java.util.Locale;
import java.util.Set;

/** The part of a statement that a pattern applies to. */
public enum QuoteScope {
  WHOLE,
  /** The stretches between string literals. They include comments and quoted names. */
  OUTSIDE_QUOTES,
  /** What each string literal holds, as written and without its delimiters. */
  INSIDE_QUOTES;

  /**
   * Reads a {@code scope} attribute; an empty one is the whole text.
   *
   * @throws IllegalArgumentException with a message that continues the tag's name
   */
  public static QuoteScope named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "", "whole" -> WHOLE;
      case "outsidequotes" -> OUTSIDE_QUOTES;
      case "insidequotes" -> INSIDE_QUOTES;
      default ->
          throw new IllegalArgumentException(
              "has the unknown scope '%s'. Write outsidequotes or insidequotes, or remove it"
                  .formatted(name));
    };
  }

  public Pieces pieces(String sql, Set<SqlSyntax> syntax) {
    return new Pieces(this, new SqlScanner(sql, syntax), sql.length());
  }

  /** Walks the stretches that are in a scope, in order. Not thread-safe. */
  public static final class Pieces {
    private final QuoteScope scope;
    private final SqlScanner scanner;
    private final int length;
    private int start;
    private int end;
    private boolean finished;

    private Pieces(QuoteScope scope, SqlScanner scanner, int length) {
      this.scope = scope;
      this.scanner = scanner;
      this.length = length;
    }

    /** Moves to the next piece, which may be empty, or returns false. */
    public boolean next() {
      if (finished) {
        return false;
      }
      start = scanner.end();
      finished = scope == WHOLE || !findString();
      if (scope == INSIDE_QUOTES) {
        start = scanner.contentStart();
        end = scanner.contentEnd();
        return !finished;
      }
      end = finished ? length : scanner.start();
      return true;
    }

    private boolean findString() {
      if (scanner.end() == 0) {
        scanner.skipUnquotedText();
      }
      Token token = scanner.next();
      while (token != Token.STRING && token != Token.END) {
        token = scanner.next();
      }
      return token == Token.STRING;
    }

    public int start() {
      return start;
    }

    public int end() {
      return end;
    }

    /** See {@link SqlScanner#isAmbiguous}. */
    public boolean isAmbiguous() {
      return scanner.isAmbiguous();
    }
  }
}
