package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.connection.Column;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.connection.MetadataQuery.Kind;
import io.baton.core.protocol.Database;
import io.baton.core.protocol.SessionCursor;
import io.baton.rudiments.Lenient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers the list commands: asks the connector, and lays its rows out in the client's format. */
final class MetadataLists {
  private static final List<String> TABLE_TYPE_BITS = List.of("TABLE", "VIEW", "ALIAS", "SYNONYM");

  /** The JDBC and ODBC codes of the numeric types, and of those that have a length. */
  private static final Set<String> NUMBERS = Set.of("-6", "-5", "2", "3", "4", "5", "6", "7", "8");

  private static final Set<String> STRINGS =
      Set.of(
          "1", "12", "-1", "-2", "-3", "-4", "-8", "-9", "-10", "-15", "-16", "2004", "2005",
          "2011");

  private MetadataLists() {}

  static void serve(Request request, Generation generation, Database database, SessionCursor cursor)
      throws BatonException {
    if (request.command == Command.GET_LAST_INSERT_ID_LIST) {
      cursor.serve(
          List.of(Column.of("LAST_INSERT_ID()", "NUMBER")),
          List.of(List.of(Long.toString(database.lastInsertId()))));
      return;
    }
    MetadataQuery query = query(request, kind(request.command, generation, database), database);
    List<ListLayouts.Field> layout = ListLayouts.of(query.kind(), request.number);
    var rows = new ArrayList<List<@Nullable String>>();
    for (Map<String, String> found : database.list(query)) {
      var row = new ArrayList<@Nullable String>();
      layout.forEach(field -> row.add(value(found, field.label())));
      rows.add(row);
    }
    cursor.serve(layout.stream().map(field -> Column.of(field.name(), "VARCHAR")).toList(), rows);
  }

  private static Kind kind(Command command, Generation generation, Database database)
      throws BatonException {
    Kind databases = database.databaseIsSchema() ? Kind.SCHEMAS : Kind.CATALOGS;
    return switch (command) {
      case GET_CATALOG_LIST -> generation.listsDatabasesAsCatalogs() ? databases : Kind.CATALOGS;
      case GET_DATABASE_LIST -> databases;
      case GET_SCHEMA_LIST -> Kind.SCHEMAS;
      case GET_TABLE_TYPE_LIST -> Kind.TABLE_TYPES;
      case GET_COLUMN_LIST -> Kind.COLUMNS;
      case GET_PRIMARY_KEYS_LIST -> Kind.PRIMARY_KEYS;
      case GET_KEY_AND_INDEX_LIST -> Kind.INDEXES;
      case GET_PROCEDURE_LIST -> Kind.PROCEDURES;
      case GET_PROCEDURE_BIND_AND_COLUMN_LIST -> Kind.PROCEDURE_PARAMETERS;
      case GET_TYPE_INFO_LIST -> Kind.TYPES;
      default -> Kind.TABLES;
    };
  }

  private static MetadataQuery query(Request request, Kind kind, Database database)
      throws BatonException {
    String pattern = request.text.strip();
    String object = request.secondText.strip();
    MetadataQuery query = MetadataQuery.of(kind);
    if (request.command == Command.GET_TABLE_LIST_2) {
      query =
          query.withTableTypes(
              IntStream.range(0, TABLE_TYPE_BITS.size())
                  .filter(bit -> (request.objectKinds >> bit & 1) != 0)
                  .mapToObj(TABLE_TYPE_BITS::get)
                  .collect(Collectors.toSet()));
    }
    return switch (kind) {
      case CATALOGS, SCHEMAS, TABLE_TYPES -> query.withPattern(orAll(pattern));
      case TYPES -> query.withObject(object.equals("*") ? "" : object);
      case TABLES, PROCEDURES ->
          placed(query, pattern, database).withPattern(orAll(lastPart(pattern)));
      default ->
          placed(query, object, database).withObject(lastPart(object)).withPattern(orAll(pattern));
    };
  }

  private static String orAll(String pattern) {
    return pattern.isEmpty() ? "%" : pattern;
  }

  /** In {@code x.name}, x is the catalog if it is the current one, and otherwise the schema. */
  private static MetadataQuery placed(MetadataQuery query, String name, Database database)
      throws BatonException {
    List<String> parts = parts(name);
    String catalog = database.currentCatalog();
    String schema = database.currentSchema();
    if (parts.size() > 2) {
      return query.withPlace(parts.get(0), parts.get(1));
    } else if (parts.size() == 2 && !parts.get(0).equals(catalog)) {
      // A database without schemas, such as MySQL, can only mean a catalog.
      return schema.isEmpty()
          ? query.withPlace(parts.get(0), "")
          : query.withPlace(catalog, parts.get(0));
    }
    return query.withPlace(catalog, schema);
  }

  private static String lastPart(String name) {
    List<String> parts = parts(name);
    return parts.get(parts.size() - 1);
  }

  /** Splits at the dots that are not inside double quotes, and drops the quotes. */
  private static List<String> parts(String name) {
    var parts = new ArrayList<String>();
    var part = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == '.' && !quoted) {
        parts.add(part.toString());
        part.setLength(0);
      } else {
        part.append(c);
      }
    }
    parts.add(part.toString());
    return parts;
  }

  /** The connector's own value, or else one that follows from its others. */
  private static @Nullable String value(Map<String, String> row, String label) {
    String type = row.getOrDefault("DATA_TYPE", "");
    String own = row.get(label);
    if (own != null) {
      return own;
    }
    return switch (label) {
      case "CHARACTER_MAXIMUM_LENGTH" ->
          STRINGS.contains(type) ? row.getOrDefault("COLUMN_SIZE", row.get("PRECISION")) : null;
      case "NUMERIC_PRECISION" -> NUMBERS.contains(type) ? row.get("COLUMN_SIZE") : null;
      case "NUMERIC_SCALE" -> NUMBERS.contains(type) ? row.get("DECIMAL_DIGITS") : null;
      case "COLUMN_KEY" -> "";
      case "EXTRA" -> "YES".equals(row.get("IS_AUTOINCREMENT")) ? "auto_increment" : "";
      case "LOCAL_TYPE_NAME" -> row.get("TYPE_NAME");
      case "NON_UNIQUE_FLAG" ->
          Lenient.flag(row.getOrDefault("NON_UNIQUE", "")).map(is -> is ? "1" : "0").orElse(null);
      default -> null;
    };
  }
}
