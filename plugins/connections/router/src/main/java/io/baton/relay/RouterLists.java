package io.baton.relay;

import io.baton.client.ObjectList;
import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.core.connection.MetadataQuery;
import io.baton.rudiments.Utf8;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Asks the other instance for a metadata list. */
final class RouterLists {
  private RouterLists() {}

  static List<Map<String, String>> list(RelayConnection client, MetadataQuery query)
      throws RelayException {
    ObjectList kind = ObjectList.valueOf(query.kind().name());
    String pattern = query.pattern();
    List<Map<String, String>> rows =
        switch (kind) {
          case CATALOGS, SCHEMAS, TABLE_TYPES -> rows(client, kind, "", pattern);
          case TYPES -> rows(client, kind, query.object().isEmpty() ? "*" : query.object(), "");
          case TABLES, PROCEDURES -> rows(client, kind, "", placed(query, pattern));
          default -> rows(client, kind, placed(query, query.object()), pattern);
        };
    if (kind == ObjectList.TABLES) {
      // Table types that the database names in its own way count as tables.
      Set<String> standard = MetadataQuery.of(query.kind()).tableTypes();
      rows.removeIf(
          row -> {
            String type = row.getOrDefault("TABLE_TYPE", "");
            return !query.tableTypes().contains(standard.contains(type) ? type : "TABLE");
          });
    } else if (kind == ObjectList.COLUMNS) {
      List<String> keys =
          rows(client, ObjectList.PRIMARY_KEYS, placed(query, query.object()), "").stream()
              .map(row -> row.getOrDefault("COLUMN_NAME", ""))
              .toList();
      rows.forEach(
          row ->
              row.put(
                  "COLUMN_KEY", keys.contains(row.getOrDefault("COLUMN_NAME", "")) ? "PRI" : ""));
    }
    return rows;
  }

  private static String placed(MetadataQuery query, String name) {
    var parts = new StringJoiner(".");
    for (String part : List.of(query.catalog(), query.schema(), name)) {
      if (!part.isEmpty()) {
        parts.add(part.contains(".") ? '"' + part + '"' : part);
      }
    }
    return parts.toString();
  }

  private static List<Map<String, String>> rows(
      RelayConnection client, ObjectList kind, String object, String pattern)
      throws RelayException {
    var rows = new ArrayList<Map<String, String>>();
    try (RelayCursor cursor = client.cursor()) {
      cursor.list(kind, object, pattern);
      while (cursor.next()) {
        var row = new HashMap<String, String>();
        for (int i = 0; i < cursor.columnCount(); i++) {
          byte[] value = cursor.getBytes(i);
          if (value != null) {
            row.put(cursor.columns().get(i).name().toUpperCase(Locale.ROOT), Utf8.decode(value));
          }
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
