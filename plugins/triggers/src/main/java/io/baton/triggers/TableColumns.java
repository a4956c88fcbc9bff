package io.baton.triggers;

import io.baton.core.BatonException;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.protocol.Database;
import io.baton.core.query.TriggerSession;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Looks up the columns of the tables that one session inserts into. */
final class TableColumns {
  /** One column of a table. */
  record Described(String name, boolean isPrimaryKey, boolean isAutoIncrement) {}

  private static final int MAX_TABLES = 256;

  private final TriggerSession session;
  private final Map<String, List<Described>> known = new HashMap<>();

  TableColumns(TriggerSession session) {
    this.session = session;
  }

  /** In table order; empty if the database does not say. */
  List<Described> of(Name table) throws BatonException {
    String key = session.connectionId().orElse("") + " " + table.written();
    List<Described> columns = known.get(key);
    if (columns != null) {
      return columns;
    }
    try {
      columns = lookUp(table);
    } catch (BatonException e) {
      if (ErrorPattern.isLoss(e, session)) {
        throw e;
      }
      return List.of();
    }
    if (known.size() == MAX_TABLES) {
      forget();
    }
    known.put(key, columns);
    return columns;
  }

  /** For when a statement may have changed a table. */
  void forget() {
    known.clear();
  }

  private List<Described> lookUp(Name table) throws BatonException {
    Database database = session.database();
    List<Map<String, String>> rows =
        database.list(MetadataQuery.of(MetadataQuery.Kind.COLUMNS).withObject(table.last()));
    if (rows.stream().map(TableColumns::place).distinct().count() > 1) {
      String schema =
          table.parts().size() > 1
              ? table.parts().get(table.parts().size() - 2)
              : database.currentSchema();
      String wanted = schema.isEmpty() ? database.currentCatalog() : schema;
      rows = rows.stream().filter(row -> place(row).equalsIgnoreCase(wanted)).toList();
    }
    return rows.stream()
        .map(
            row ->
                new Described(
                    row.getOrDefault("COLUMN_NAME", ""),
                    "PRI".equals(row.get("COLUMN_KEY")),
                    "YES".equals(row.get("IS_AUTOINCREMENT"))))
        .toList();
  }

  private static String place(Map<String, String> row) {
    String schema = row.getOrDefault("TABLE_SCHEM", "");
    return schema.isEmpty() ? row.getOrDefault("TABLE_CAT", "") : schema;
  }

  /** The columns that an insert's values go to. */
  List<Name> targetsOf(Insert insert) throws BatonException {
    if (!insert.columns().isEmpty()) {
      return insert.columns();
    }
    var names = new ArrayList<Name>();
    for (Described column : of(insert.table())) {
      names.add(quoted(column.name()));
    }
    return names;
  }

  /** A name from the catalog, which may be a keyword or have capitals. */
  Name quoted(String name) throws BatonException {
    String quote =
        session.database().features().getOrDefault("identifier_quote_string", "").strip();
    return new Name(
        quote.isEmpty() ? name : quote + name.replace(quote, quote + quote) + quote, List.of(name));
  }
}
