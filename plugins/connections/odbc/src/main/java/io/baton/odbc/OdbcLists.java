package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.MetadataQuery;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers a {@link MetadataQuery} with ODBC's catalog functions. */
final class OdbcLists {
  private static final int IDENTIFIER_CASE = 28;
  private static final short ALL_TYPES = 0;
  private static final short ALL_INDEXES = 1;
  private static final short QUICK = 0;

  // ODBC fixes the order of these columns, but their labels vary with the driver's version.
  private static final String TABLES = "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS";
  private static final String TYPE_DETAILS =
      " NULLABLE REMARKS COLUMN_DEF SQL_DATA_TYPE SQL_DATETIME_SUB CHAR_OCTET_LENGTH"
          + " ORDINAL_POSITION IS_NULLABLE";
  private static final String COLUMNS =
      "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE TYPE_NAME COLUMN_SIZE BUFFER_LENGTH"
          + " DECIMAL_DIGITS NUM_PREC_RADIX"
          + TYPE_DETAILS;
  private static final String KEYS = "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ PK_NAME";
  private static final String INDEXES =
      "TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE INDEX_QUALIFIER INDEX_NAME TYPE"
          + " ORDINAL_POSITION COLUMN_NAME ASC_OR_DESC CARDINALITY PAGES FILTER_CONDITION";
  private static final String PROCEDURES =
      "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME NUM_INPUT_PARAMS NUM_OUTPUT_PARAMS"
          + " NUM_RESULT_SETS REMARKS PROCEDURE_TYPE";
  private static final String PARAMETERS =
      "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE DATA_TYPE TYPE_NAME"
          + " PRECISION LENGTH SCALE RADIX"
          + TYPE_DETAILS;
  private static final String TYPES =
      "TYPE_NAME DATA_TYPE PRECISION LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE"
          + " CASE_SENSITIVE SEARCHABLE UNSIGNED_ATTRIBUTE FIXED_PREC_SCALE AUTO_INCREMENT"
          + " LOCAL_TYPE_NAME MINIMUM_SCALE MAXIMUM_SCALE SQL_DATA_TYPE SQL_DATETIME_SUB"
          + " NUM_PREC_RADIX INTERVAL_PRECISION";

  /** Stands for a null pointer, which means "any". */
  private static final Object ANY = new Object();

  private final Link link;
  private final MetadataQuery query;
  private final Object catalog;
  private final Object schema;

  OdbcLists(Link link, MetadataQuery query) {
    this.link = link;
    this.query = query;
    catalog = query.catalog().isEmpty() ? ANY : query.catalog();
    schema = query.schema().isEmpty() ? ANY : query.schema();
  }

  List<Map<String, String>> list() throws BatonException {
    return switch (query.kind()) {
      case CATALOGS -> names("TABLE_CAT", rows("SQLTables", TABLES, "%", "", "", ""));
      case SCHEMAS -> names("TABLE_SCHEM", rows("SQLTables", TABLES, "", "%", "", ""));
      case TABLE_TYPES -> names("TABLE_TYPE", rows("SQLTables", TABLES, "", "", "", "%"));
      case TABLES -> tables();
      case COLUMNS -> matching("COLUMN_NAME", columns());
      case PRIMARY_KEYS -> ofObject("SQLPrimaryKeys", KEYS);
      case INDEXES -> indexes();
      case PROCEDURES ->
          matching("PROCEDURE_NAME", rows("SQLProcedures", PROCEDURES, catalog, schema, "%"));
      case PROCEDURE_PARAMETERS ->
          matching("COLUMN_NAME", ofObject("SQLProcedureColumns", PARAMETERS, ANY));
      case TYPES -> {
        List<Map<String, String>> all = rows("SQLGetTypeInfo", TYPES, ALL_TYPES);
        yield query.object().isEmpty() ? all : where(all, "TYPE_NAME", query.object());
      }
    };
  }

  private List<Map<String, String>> tables() throws BatonException {
    List<Map<String, String>> tables = rows("SQLTables", TABLES, catalog, schema, "%", ANY);
    tables.forEach(table -> table.replace("TABLE_TYPE", "BASE TABLE", "TABLE"));
    tables.removeIf(table -> !query.tableTypes().contains(table.getOrDefault("TABLE_TYPE", "")));
    return matching("TABLE_NAME", tables);
  }

  private List<Map<String, String>> columns() throws BatonException {
    List<Map<String, String>> columns = ofObject("SQLColumns", COLUMNS, "%");
    if (columns.isEmpty()) {
      return columns;
    }
    List<Map<String, String>> primary = ofObject("SQLPrimaryKeys", KEYS);
    List<Map<String, String>> indexes = indexes();
    for (Map<String, String> column : columns) {
      String name = column.getOrDefault("COLUMN_NAME", "");
      List<Map<String, String>> own = where(indexes, "COLUMN_NAME", name);
      boolean unique =
          where(own, "NON_UNIQUE", "0").stream()
              .anyMatch(part -> where(indexes, "INDEX_NAME", part.get("INDEX_NAME")).size() == 1);
      String key = unique ? "UNI" : own.isEmpty() ? "" : "MUL";
      column.put("COLUMN_KEY", where(primary, "COLUMN_NAME", name).isEmpty() ? key : "PRI");
      // ODBC 2 has only the number.
      column.put("IS_NULLABLE", "0".equals(column.get("NULLABLE")) ? "NO" : "YES");
    }
    return columns;
  }

  /** A row without an index holds the table's statistics. */
  private List<Map<String, String>> indexes() throws BatonException {
    return ofObject("SQLStatistics", INDEXES, ALL_INDEXES, QUICK).stream()
        .filter(part -> part.containsKey("INDEX_NAME"))
        .toList();
  }

  /** Tries the name as it was written, then as the database stores unquoted names. */
  private List<Map<String, String>> ofObject(String function, String labels, Object... further)
      throws BatonException {
    String written = query.object();
    String stored =
        switch (link.shortInfo(IDENTIFIER_CASE).orElse(0)) {
          case 1 -> written.toUpperCase(Locale.ROOT);
          case 2 -> written.toLowerCase(Locale.ROOT);
          default -> written;
        };
    String label = labels.startsWith("TABLE") ? "TABLE_NAME" : "PROCEDURE_NAME";
    for (String name : Stream.of(written, stored).distinct().filter(n -> !n.isEmpty()).toList()) {
      Object[] arguments =
          Stream.concat(Stream.of(catalog, schema, name), Stream.of(further)).toArray();
      // The driver may take the name for a pattern, so that a_b also finds axb.
      List<Map<String, String>> found = where(rows(function, labels, arguments), label, name);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, String label, @Nullable String value) {
    return rows.stream()
        .filter(row -> row.getOrDefault(label, "").equalsIgnoreCase(value))
        .toList();
  }

  /** Patterns are applied here, so that they mean the same with every driver. */
  private List<Map<String, String>> matching(String label, List<Map<String, String>> rows) {
    return rows.stream()
        .filter(row -> row.containsKey(label) && query.matches(row.get(label)))
        .toList();
  }

  private List<Map<String, String>> names(String label, List<Map<String, String>> rows) {
    return matching(label, rows).stream()
        .map(row -> row.getOrDefault(label, ""))
        .filter(name -> !name.isEmpty())
        .distinct()
        .map(name -> Map.of(label, name))
        .toList();
  }

  /** Each text argument is passed with its length, as all the catalog functions want. */
  private List<Map<String, String>> rows(String function, String labels, Object... arguments)
      throws BatonException {
    var passed = new ArrayList<@Nullable Object>();
    for (Object argument : arguments) {
      if (argument instanceof Short) {
        passed.add(argument);
      } else {
        passed.add(argument instanceof String text ? link.encoding().terminated(text) : null);
        passed.add(argument instanceof String ? Handle.TERMINATED : (short) 0);
      }
    }
    try (Handle statement = link.newStatement()) {
      statement.call(function + link.encoding().suffix, passed.toArray());
      return read(new DriverRows(link, statement), List.of(labels.split(" ", -1)));
    } catch (IOException e) {
      throw DatabaseCursor.spoolFailure(e);
    } catch (BatonException e) {
      // A driver that lacks the function has nothing of the kind.
      if (List.of("IM001", "HYC00", "S1C00").contains(e.sqlState().orElse(""))) {
        return new ArrayList<>();
      }
      throw e;
    }
  }

  private static List<Map<String, String>> read(DriverRows result, List<String> labels)
      throws BatonException, IOException {
    var rows = new ArrayList<Map<String, String>>();
    List<Field> fields = result.newRow();
    while (!fields.isEmpty() && result.fetch(fields)) {
      var row = new HashMap<String, String>();
      for (int i = 0; i < Math.min(labels.size(), fields.size()); i++) {
        byte[] value = fields.get(i).bytes();
        if (value != null) {
          row.put(labels.get(i), Utf8.decode(value));
        }
      }
      rows.add(row);
    }
    fields.forEach(Field::clear);
    return rows;
  }
}
