package io.baton.rudiments;

/** Lexical rules that some databases add to standard SQL, for {@link SqlScanner}. */
public enum SqlSyntax {
  /** {@code $tag$...$tag$} strings. */
  DOLLAR_QUOTES,
  /** {@code E'...'} strings, in which a backslash escapes the next character. */
  ESCAPE_STRINGS,
  /** A backslash escapes the next character in every string. */
  BACKSLASH_ESCAPES,
  /** Block comments nest. */
  NESTED_COMMENTS,
  /** {@code `name`} identifiers. */
  BACKTICK_NAMES,
  /** {@code [name]} identifiers. */
  BRACKET_NAMES
}
