package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;

/** Rewrites one statement's bind markers: into the database's own style, or into literals. */
final class BindRewriter {
  /** A statement and the values that go with it. */
  record Rewritten(String sql, List<Bind> binds) {}

  /** Writes a value as SQL. */
  interface Literals {
    String of(Bind bind) throws BatonException;
  }

  /** Its name is empty for a bare {@code ?}; its ordinal counts distinct variables from 1. */
  private record Marker(int start, int end, String name, int ordinal) {}

  private final String sql;
  private final List<Marker> markers = new ArrayList<>();

  BindRewriter(String sql, Set<SqlSyntax> syntax, String delimiters) {
    this.sql = sql;
    var ordinals = new HashMap<String, Integer>();
    int count = 0;
    var scanner = new SqlScanner(sql, syntax);
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      if (token == SqlScanner.Token.MARKER
          && delimiters.indexOf(sql.charAt(scanner.start())) >= 0) {
        String name = sql.substring(scanner.start() + 1, scanner.end());
        int ordinal = ordinals.getOrDefault(name, count + 1);
        count = Math.max(count, ordinal);
        if (!name.isEmpty()) {
          ordinals.put(name, ordinal);
        }
        markers.add(new Marker(scanner.start(), scanner.end(), name, ordinal));
      }
    }
  }

  /** Numbers the markers in order of appearance, in the style of a bind format. */
  Rewritten translate(List<Bind> binds, String bindFormat) throws BatonException {
    var positional = new ArrayList<Bind>();
    String text =
        rewrite(
            binds,
            bind -> {
              String position = Integer.toString(positional.size() + 1);
              positional.add(bind.named(position));
              return bindFormat.length() == 1 ? bindFormat : bindFormat.charAt(0) + position;
            });
    return new Rewritten(text, positional);
  }

  Rewritten splice(List<Bind> binds, Literals literals) throws BatonException {
    return new Rewritten(rewrite(binds, literals), List.of());
  }

  /** A marker without a value stays: it may be an operator or a variable of the database's own. */
  private String rewrite(List<Bind> binds, Literals replacements) throws BatonException {
    var byName = new HashMap<String, Bind>();
    binds.forEach(bind -> byName.put(bind.name(), bind));
    var text = new StringBuilder(sql.length() + 16);
    int copied = 0;
    for (Marker marker : markers) {
      Bind bind = marker.name.isEmpty() ? null : byName.get(marker.name);
      if (bind == null && (marker.name.isEmpty() || !Character.isDigit(marker.name.charAt(0)))) {
        bind = byName.get(Integer.toString(marker.ordinal));
      }
      if (bind != null) {
        text.append(sql, copied, marker.start);
        append(text, replacements.of(bind), marker);
        copied = marker.end;
      }
    }
    return text.append(sql, copied, sql.length()).toString();
  }

  /**
   * Keeps the replacement a token of its own: {@code e?} must not become the string {@code e'..'}.
   */
  private void append(StringBuilder text, String replacement, Marker marker) {
    if (!text.isEmpty() && wouldJoin(text.charAt(text.length() - 1))) {
      text.append(' ');
    }
    text.append(replacement);
    if (marker.end < sql.length() && wouldJoin(sql.charAt(marker.end))) {
      text.append(' ');
    }
  }

  private static boolean wouldJoin(char neighbour) {
    return Character.isLetterOrDigit(neighbour)
        || neighbour > 127
        || "_'$&".indexOf(neighbour) >= 0;
  }
}
