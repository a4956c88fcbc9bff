package io.baton.mysql;

import io.baton.rudiments.SqlSyntax;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers short texts that do nothing to a session, so that a prepared one is read only once. */
final class PlainQueries {
  private static final int PLACES = 64;
  private static final int LONGEST = 1024;

  private record Entry(String sql, Set<SqlSyntax> syntax, Effects effects) {}

  private final @Nullable Entry[] entries = new Entry[PLACES];

  /** Effects that are {@link Effects#areNone none} may be shared, and are not to be changed. */
  Effects effectsOf(String sql, Set<SqlSyntax> syntax) {
    if (sql.length() > LONGEST) {
      return EffectReader.read(sql, syntax);
    }
    int place = Math.floorMod(sql.hashCode(), PLACES);
    Entry entry = entries[place];
    if (entry != null && entry.sql.equals(sql) && entry.syntax.equals(syntax)) {
      return entry.effects;
    }
    Effects effects = EffectReader.read(sql, syntax);
    if (effects.areNone()) {
      entries[place] = new Entry(sql, syntax, effects);
    }
    return effects;
  }
}
