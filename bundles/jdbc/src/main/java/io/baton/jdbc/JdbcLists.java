package io.baton.jdbc;

import io.baton.core.connection.MetadataQuery;
import io.baton.rudiments.Lenient;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers a {@link MetadataQuery} from a driver's {@link DatabaseMetaData}. */
final class JdbcLists {
  /** Drivers' other words for the four table types that clients ask for. */
  private static final Map<String, String> TABLE_TYPES =
      Map.of(
          "BASE TABLE", "TABLE",
          "PARTITIONED TABLE", "TABLE",
          "FOREIGN TABLE", "TABLE",
          "GLOBAL TEMPORARY", "TABLE",
          "MATERIALIZED VIEW", "VIEW");

  /** The boolean columns, which some drivers fill with letters. */
  private static final Set<String> FLAGS =
      Set.of(
          "NON_UNIQUE",
          "CASE_SENSITIVE",
          "UNSIGNED_ATTRIBUTE",
          "FIXED_PREC_SCALE",
          "AUTO_INCREMENT");

  private static final Map<String, String> FLAG_LETTERS = Map.of("T", "1", "F", "0");

  private final DatabaseMetaData driver;
  private final MetadataQuery query;
  private final @Nullable String catalog;
  private final @Nullable String schema;

  JdbcLists(DatabaseMetaData driver, MetadataQuery query) {
    this.driver = driver;
    this.query = query;
    this.catalog = query.catalog().isEmpty() ? null : query.catalog();
    this.schema = query.schema().isEmpty() ? null : query.schema();
  }

  /** Patterns are applied here, so that they mean the same on every database. */
  List<Map<String, String>> list() throws SQLException {
    return switch (query.kind()) {
      case CATALOGS -> matching(rows(driver.getCatalogs()), "TABLE_CAT");
      case SCHEMAS -> matching(rows(driver.getSchemas()), "TABLE_SCHEM");
      case TABLE_TYPES -> matching(tableRows(driver.getTableTypes()), "TABLE_TYPE");
      case TABLES ->
          matching(inSchema(tableRows(driver.getTables(catalog, schema, "%", null))), "TABLE_NAME")
              .stream()
              .filter(table -> query.tableTypes().contains(table.getOrDefault("TABLE_TYPE", "")))
              .toList();
      case COLUMNS -> matching(ofObject(this::columns), "COLUMN_NAME");
      case PRIMARY_KEYS -> ofObject(this::primaryKeys);
      case INDEXES -> ofObject(this::indexes);
      case PROCEDURES -> matching(procedures(), "PROCEDURE_NAME");
      case PROCEDURE_PARAMETERS -> matching(ofObject(this::parameters), "COLUMN_NAME");
      case TYPES ->
          rows(driver.getTypeInfo()).stream()
              .filter(
                  type ->
                      query.object().isEmpty()
                          || query.object().equalsIgnoreCase(type.get("TYPE_NAME")))
              .toList();
    };
  }

  private interface Lookup {
    List<Map<String, String>> of(String name) throws SQLException;
  }

  /** Tries the name as it was written, then as the database stores unquoted names. */
  private List<Map<String, String>> ofObject(Lookup lookup) throws SQLException {
    String written = query.object();
    List<Map<String, String>> found = lookup.of(written);
    String stored =
        driver.storesUpperCaseIdentifiers()
            ? written.toUpperCase(Locale.ROOT)
            : driver.storesLowerCaseIdentifiers() ? written.toLowerCase(Locale.ROOT) : written;
    return found.isEmpty() && !stored.equals(written) ? lookup.of(stored) : found;
  }

  private List<Map<String, String>> columns(String table) throws SQLException {
    var columns =
        named(inSchema(rows(driver.getColumns(catalog, schema, table, "%"))), "TABLE_NAME", table);
    if (columns.isEmpty()) {
      return columns;
    }
    var keys = new HashMap<@Nullable String, String>();
    List<Map<String, String>> indexes = indexes(table);
    for (Map<String, String> part : indexes) {
      boolean unique = !Lenient.flag(part.getOrDefault("NON_UNIQUE", "")).orElse(true);
      if (unique && named(indexes, "INDEX_NAME", part.getOrDefault("INDEX_NAME", "")).size() == 1) {
        keys.put(part.get("COLUMN_NAME"), "UNI");
      } else {
        keys.putIfAbsent(part.get("COLUMN_NAME"), "MUL");
      }
    }
    primaryKeys(table).forEach(part -> keys.put(part.get("COLUMN_NAME"), "PRI"));
    columns.forEach(
        column -> column.put("COLUMN_KEY", keys.getOrDefault(column.get("COLUMN_NAME"), "")));
    return columns;
  }

  private List<Map<String, String>> primaryKeys(String table) throws SQLException {
    return rows(driver.getPrimaryKeys(catalog, schema, table)).stream()
        .sorted(
            Comparator.comparingLong(
                part -> Lenient.number(part.getOrDefault("KEY_SEQ", "")).orElse(0)))
        .toList();
  }

  private List<Map<String, String>> indexes(String table) throws SQLException {
    return ifSupported(name -> rows(driver.getIndexInfo(catalog, schema, name, false, true)), table)
        .stream()
        // A row without a name holds the table's statistics.
        .filter(part -> part.containsKey("INDEX_NAME"))
        .toList();
  }

  private List<Map<String, String>> procedures() throws SQLException {
    var all =
        new ArrayList<>(ifSupported(any -> rows(driver.getProcedures(catalog, schema, any)), "%"));
    Set<@Nullable String> names = new HashSet<>();
    all.forEach(procedure -> names.add(procedure.get("PROCEDURE_NAME")));
    for (Map<String, String> function :
        ifSupported(any -> functionRows(driver.getFunctions(catalog, schema, any)), "%")) {
      if (!names.contains(function.get("PROCEDURE_NAME"))) {
        function.put("PROCEDURE_TYPE", Integer.toString(DatabaseMetaData.procedureReturnsResult));
        all.add(function);
      }
    }
    return all;
  }

  private List<Map<String, String>> parameters(String procedure) throws SQLException {
    return named(
        ifSupported(
            name -> rows(driver.getProcedureColumns(catalog, schema, name, "%")), procedure),
        "PROCEDURE_NAME",
        procedure);
  }

  private static List<Map<String, String>> ifSupported(Lookup lookup, String name)
      throws SQLException {
    try {
      return lookup.of(name);
    } catch (SQLFeatureNotSupportedException | AbstractMethodError none) {
      return List.of();
    }
  }

  private List<Map<String, String>> matching(List<Map<String, String>> rows, String label) {
    return rows.stream()
        .filter(row -> query.matches(row.getOrDefault(label, "")))
        .distinct()
        .toList();
  }

  /** The driver takes a name for a pattern, so {@code a_b} also finds {@code axb}. */
  private static List<Map<String, String>> named(
      List<Map<String, String>> rows, String label, String name) {
    return rows.stream().filter(row -> name.equalsIgnoreCase(row.get(label))).toList();
  }

  private List<Map<String, String>> inSchema(List<Map<String, String>> rows) {
    String wanted = schema;
    return wanted == null
        ? rows
        : rows.stream()
            .filter(row -> wanted.equalsIgnoreCase(row.getOrDefault("TABLE_SCHEM", wanted)))
            .toList();
  }

  private static List<Map<String, String>> tableRows(ResultSet result) throws SQLException {
    List<Map<String, String>> rows = rows(result);
    for (Map<String, String> row : rows) {
      row.computeIfPresent(
          "TABLE_TYPE", (label, type) -> TABLE_TYPES.getOrDefault(type.strip(), type.strip()));
    }
    return rows;
  }

  private static List<Map<String, String>> functionRows(ResultSet result) throws SQLException {
    var renamed = new ArrayList<Map<String, String>>();
    for (Map<String, String> function : rows(result)) {
      var row = new HashMap<String, String>();
      function.forEach((label, value) -> row.put(label.replace("FUNCTION_", "PROCEDURE_"), value));
      renamed.add(row);
    }
    return renamed;
  }

  private static List<Map<String, String>> rows(ResultSet result) throws SQLException {
    try (result) {
      ResultSetMetaData columns = result.getMetaData();
      int count = columns.getColumnCount();
      var rows = new ArrayList<Map<String, String>>();
      while (result.next()) {
        var row = new HashMap<String, String>();
        for (int i = 1; i <= count; i++) {
          String value = result.getString(i);
          if (value != null) {
            String label = columns.getColumnLabel(i).toUpperCase(Locale.ROOT);
            row.put(label, FLAGS.contains(label) ? FLAG_LETTERS.getOrDefault(value, value) : value);
          }
        }
        rows.add(row);
      }
      return rows;
    }
  }
}
