package io.baton.server.session;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites one statement's bind markers: into the database's own style, or into literals. */
final class BindRewriter {
  /** A statement and the values that go with it. */
  record Rewritten(String sql, List<Bind> binds, List<OutputBind> outputs) {}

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

  /**
   * Numbers the markers in order of appearance, in the style of a bind format. A marker without a
   * value stays: it may be an operator or a variable of the database's own. Outputs keep their
   * order, and one that no marker names keeps its name.
   *
   * @param literals if given, inputs are written into the text instead
   */
  Rewritten rewrite(
      List<Bind> binds, List<OutputBind> outputs, String bindFormat, @Nullable Literals literals)
      throws BatonException {
    var byName = new HashMap<String, Bind>();
    var unplacedOutputs = new HashMap<String, Integer>();
    for (int i = 0; i < outputs.size(); i++) {
      OutputBind output = outputs.get(i);
      byName.put(output.name(), output.input().orElse(Bind.ofNull(output.name())));
      unplacedOutputs.put(output.name(), i);
    }
    for (Bind bind : binds) {
      byName.put(bind.name(), bind);
      unplacedOutputs.remove(bind.name());
    }
    var positional = new ArrayList<Bind>();
    var placedOutputs = new ArrayList<>(outputs);
    var text = new StringBuilder(sql.length() + 16);
    int copied = 0;
    int count = 0;
    for (Marker marker : markers) {
      Bind bind = valueOf(marker, byName);
      if (bind == null) {
        continue;
      }
      text.append(sql, copied, marker.start);
      copied = marker.end;
      Integer output = unplacedOutputs.remove(bind.name());
      if (output == null && literals != null) {
        append(text, literals.of(bind), marker);
        continue;
      }
      String position = Integer.toString(++count);
      append(text, bindFormat.length() == 1 ? bindFormat : bindFormat.charAt(0) + position, marker);
      if (output == null) {
        positional.add(bind.named(position));
      } else {
        placedOutputs.set(output, outputs.get(output).named(position));
      }
    }
    // With no marker at all, as in "exec procedure", the binds are for the connector to place.
    return copied == 0
        ? new Rewritten(sql, binds, outputs)
        : new Rewritten(
            text.append(sql, copied, sql.length()).toString(), positional, placedOutputs);
  }

  private static @Nullable Bind valueOf(Marker marker, Map<String, Bind> byName) {
    Bind named = marker.name.isEmpty() ? null : byName.get(marker.name);
    boolean numbered = !marker.name.isEmpty() && Character.isDigit(marker.name.charAt(0));
    return named != null || numbered ? named : byName.get(Integer.toString(marker.ordinal));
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
