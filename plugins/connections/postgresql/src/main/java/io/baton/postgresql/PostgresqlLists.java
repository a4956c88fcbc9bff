package io.baton.postgresql;

import io.baton.core.connection.MetadataQuery;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the driver's metadata lists into what SQL Relay's clients expect of PostgreSQL. */
final class PostgresqlLists {
  /** The driver uses the catalog's names; clients know those of {@code information_schema}. */
  private static final Map<String, String> STANDARD_NAMES =
      Map.ofEntries(
          Map.entry("int2", "smallint"),
          Map.entry("smallserial", "smallint"),
          Map.entry("int4", "integer"),
          Map.entry("serial", "integer"),
          Map.entry("int8", "bigint"),
          Map.entry("bigserial", "bigint"),
          Map.entry("float4", "real"),
          Map.entry("float8", "double precision"),
          Map.entry("bool", "boolean"),
          Map.entry("bpchar", "character"),
          Map.entry("varchar", "character varying"),
          Map.entry("varbit", "bit varying"),
          Map.entry("time", "time without time zone"),
          Map.entry("timetz", "time with time zone"),
          Map.entry("timestamp", "timestamp without time zone"),
          Map.entry("timestamptz", "timestamp with time zone"));

  private static final Map<String, String> TYPE_LIST_NAMES =
      Map.of(
          "int2", "SMALLINT",
          "int4", "INTEGER",
          "int8", "BIGINT",
          "float4", "REAL",
          "float8", "DOUBLE PRECISION",
          "bool", "BOOLEAN",
          "bpchar", "CHAR");

  /**
   * The sizes that SQL Relay gives, as PostgreSQL's ODBC driver does, where the driver's differ.
   */
  private static final Map<String, String> TYPE_LIST_SIZES =
      Map.of(
          "SMALLINT",
          "5",
          "INTEGER",
          "10",
          "BIGINT",
          "19",
          "CHAR",
          "255",
          "VARCHAR",
          "255",
          "DATE",
          "10");

  private static final Set<String> RESULT_COLUMNS =
      Set.of(
          "" + DatabaseMetaData.procedureColumnResult, "" + DatabaseMetaData.procedureColumnReturn);

  private PostgresqlLists() {}

  /** What to ask the driver. Types are all fetched, since they are known by other names here. */
  static MetadataQuery forDriver(MetadataQuery query) {
    return query.kind() == MetadataQuery.Kind.TYPES ? query.withObject("") : query;
  }

  static List<Map<String, String>> finish(MetadataQuery query, List<Map<String, String>> rows) {
    var finished = new ArrayList<Map<String, String>>();
    for (Map<String, String> original : rows) {
      var row = new HashMap<>(original);
      if (query.kind() == MetadataQuery.Kind.TYPES) {
        if (renameType(row, query.object())) {
          finished.add(row);
        }
      } else if (!RESULT_COLUMNS.contains(row.getOrDefault("COLUMN_TYPE", ""))) {
        row.computeIfPresent("TYPE_NAME", (label, name) -> STANDARD_NAMES.getOrDefault(name, name));
        finished.add(row);
      }
    }
    return finished;
  }

  /** Returns whether the type is wanted. The one-byte "char" would pass for the standard one. */
  private static boolean renameType(Map<String, String> row, String wanted) {
    String own = row.getOrDefault("TYPE_NAME", "");
    String name = TYPE_LIST_NAMES.getOrDefault(own, own.toUpperCase(Locale.ROOT));
    row.put("TYPE_NAME", name);
    row.put("PRECISION", TYPE_LIST_SIZES.getOrDefault(name, row.getOrDefault("PRECISION", "0")));
    return !own.equals("char")
        && (wanted.isEmpty()
            || Stream.of(own, name, STANDARD_NAMES.getOrDefault(own, own))
                .anyMatch(wanted::equalsIgnoreCase));
  }
}
