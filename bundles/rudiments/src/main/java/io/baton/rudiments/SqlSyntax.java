package io.baton.rudiments;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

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
  BRACKET_NAMES,
  /** {@code #} starts a comment that runs to the end of the line. */
  HASH_COMMENTS,
  /** {@code --} starts a comment only before a blank, a control character or the end. */
  DASH_COMMENTS_NEED_BLANK,
  /** A block comment that starts with {@code !} or {@code M!} is code; its ends are symbols. */
  EXECUTABLE_COMMENTS,
  /** {@code "..."} is a string, not a name. */
  DOUBLE_QUOTED_STRINGS,
  /** {@code q'[...]'} and {@code nq'[...]'} strings, with any delimiter. */
  Q_QUOTES,
  /** A marker may have a suffix in which quotes mean nothing, as in {@code $name(it's)}. */
  TCL_MARKERS;

  /** The rules of a database in its default mode, by its {@code dbase} name; none if unknown. */
  public static Set<SqlSyntax> of(String dbase) {
    // The scanner asks at every token, and an EnumSet answers fastest.
    EnumSet<SqlSyntax> rules = EnumSet.noneOf(SqlSyntax.class);
    rules.addAll(rulesOf(dbase));
    return Collections.unmodifiableSet(rules);
  }

  private static Set<SqlSyntax> rulesOf(String dbase) {
    return switch (dbase) {
      case "postgresql" -> Set.of(DOLLAR_QUOTES, ESCAPE_STRINGS, NESTED_COMMENTS);
      case "mysql", "mariadb" ->
          Set.of(
              BACKTICK_NAMES,
              BACKSLASH_ESCAPES,
              HASH_COMMENTS,
              DASH_COMMENTS_NEED_BLANK,
              EXECUTABLE_COMMENTS,
              DOUBLE_QUOTED_STRINGS);
      case "sqlite" -> Set.of(BACKTICK_NAMES, BRACKET_NAMES, TCL_MARKERS);
      case "sap", "sybase", "freetds" -> Set.of(BRACKET_NAMES, NESTED_COMMENTS);
      case "oracle", "firebird" -> Set.of(Q_QUOTES);
      case "db2" -> Set.of(NESTED_COMMENTS);
      default -> Set.of();
    };
  }
}
