package io.baton.dialect;

import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** Turns markers such as {@code :id} into the driver's {@code ?}. */
public final class NamedMarkers {
  /** Where a marker stands. Its name is empty for a {@code ?}. */
  public record Marker(int start, int end, String name) {}

  private NamedMarkers() {}

  /** The markers that start with this prefix, and the bare question marks. */
  public static List<Marker> find(String sql, Set<SqlSyntax> syntax, char prefix) {
    var markers = new ArrayList<Marker>();
    var scanner = new SqlScanner(sql, syntax);
    for (var token = scanner.next(); token != SqlScanner.Token.END; token = scanner.next()) {
      if (token == SqlScanner.Token.MARKER
          && (sql.charAt(scanner.start()) == prefix || scanner.is("?"))) {
        markers.add(new Marker(scanner.start(), scanner.end(), scanner.text().substring(1)));
      }
    }
    return markers;
  }

  /**
   * Replaces each marker that has a bind, by name or else by position. Others stay, since they may
   * be the database's own variables.
   */
  public static DriverSql replace(String sql, List<Marker> markers, List<String> binds) {
    var byName = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    binds.forEach(name -> byName.put(name, name));
    // A repeated name has one position, unless there is a bind for every occurrence.
    boolean countsRepeats = byName.containsKey(Integer.toString(markers.size()));
    var positions = new TreeMap<String, Integer>(String.CASE_INSENSITIVE_ORDER);
    var text = new StringBuilder();
    var parameters = new ArrayList<String>();
    int copied = 0;
    int count = 0;
    for (Marker marker : markers) {
      Integer known = countsRepeats || marker.name.isEmpty() ? null : positions.get(marker.name);
      int position = known == null ? ++count : known;
      positions.put(marker.name, position);
      String bind = byName.get(marker.name.isEmpty() ? Integer.toString(position) : marker.name);
      if (bind == null && !marker.name.matches("[0-9]+")) {
        bind = byName.get(Integer.toString(position));
      }
      if (bind != null) {
        text.append(sql, copied, marker.start).append('?');
        parameters.add(bind);
        copied = marker.end;
      }
    }
    return new DriverSql(text.append(sql, copied, sql.length()).toString(), parameters);
  }
}
