package io.baton.triggers;

import io.baton.core.connection.Bind;
import io.baton.core.query.Execution;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A statement with its binds, from whose parts other statements are built. */
final class BoundSql {
  private record Marker(int end, Bind value) {}

  private final String sql;
  private final NavigableMap<Integer, Marker> markers;

  private BoundSql(String sql, NavigableMap<Integer, Marker> markers) {
    this.sql = sql;
    this.markers = markers;
  }

  static Optional<BoundSql> of(Execution execution) {
    return of(execution.query().sql(), execution.query().syntax(), execution.binds());
  }

  /** Empty if it is not certain which value goes with which marker. */
  static Optional<BoundSql> of(String sql, Set<SqlSyntax> syntax, List<Bind> binds) {
    var byName = new HashMap<String, Bind>();
    binds.forEach(bind -> byName.put(bind.name(), bind));
    var unused = new HashSet<>(byName.keySet());
    var ordinals = new HashMap<String, Integer>();
    var styles = new HashSet<String>();
    var markers = new TreeMap<Integer, Marker>();
    var scanner = new SqlScanner(sql, syntax);
    for (Token token = scanner.nextCode(); token != Token.END; token = scanner.nextCode()) {
      if (token != Token.MARKER) {
        continue;
      }
      String name = scanner.text().substring(1);
      String variable = name.isEmpty() ? "?" + scanner.start() : name;
      ordinals.putIfAbsent(variable, ordinals.size() + 1);
      Bind value = byName.get(name);
      if (value == null && (name.isEmpty() || !Character.isDigit(name.charAt(0)))) {
        value = byName.get(String.valueOf(ordinals.get(variable)));
      }
      if (value != null) {
        markers.put(scanner.start(), new Marker(scanner.end(), value));
        unused.remove(value.name());
        styles.add(name.isEmpty() ? "" : sql.substring(scanner.start(), scanner.start() + 1));
      }
    }
    return unused.isEmpty() && styles.size() <= 1
        ? Optional.of(new BoundSql(sql, markers))
        : Optional.empty();
  }

  /** Whether this value leaves it to the database to choose one for a generated column. */
  boolean asksForDefault(Span value) {
    Marker marker = markers.get(value.start());
    if (marker != null && marker.end == value.end()) {
      return marker.value.type() == Bind.Type.NULL || marker.value.text().equals("0");
    }
    return List.of("null", "default", "0").contains(Name.key(value.in(sql)));
  }

  Builder builder(String start) {
    return new Builder().add(start);
  }

  /** Numbers the markers that it copies afresh, in the style that they had. */
  final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final List<Bind> binds = new ArrayList<>();

    Builder add(String words) {
      text.append(words);
      return this;
    }

    Builder add(Span span) {
      int copied = span.start();
      for (Map.Entry<Integer, Marker> entry : markers.subMap(span.start(), span.end()).entrySet()) {
        int start = entry.getKey();
        String position = Integer.toString(binds.size() + 1);
        binds.add(entry.getValue().value.named(position));
        copied = copyMarker(copied, start, entry.getValue().end, position);
      }
      text.append(sql, copied, span.end());
      return this;
    }

    private int copyMarker(int from, int start, int end, String position) {
      text.append(sql, from, start + 1).append(end - start > 1 ? position : "");
      return end;
    }

    Builder addRow(List<Span> values) {
      for (int i = 0; i < values.size(); i++) {
        add(i == 0 ? "" : ", ").add(values.get(i));
      }
      return this;
    }

    Statement build() {
      return new Statement(text.toString(), List.copyOf(binds));
    }
  }
}
