package io.baton.sqlite;

import io.baton.core.connection.MetadataQuery;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The queries behind metadata lists. The driver's own lose declared sizes and index details. */
final class SqliteLists {
  /** A type, its {@link Types} code and its largest size. */
  private record Type(String name, int code, int precision) {}

  private static final int ANY_LENGTH = Integer.MAX_VALUE;
  private static final List<Type> TYPES =
      List.of(
          new Type("INTEGER", Types.INTEGER, 19),
          new Type("INT", Types.INTEGER, 19),
          new Type("BIGINT", Types.BIGINT, 19),
          new Type("SMALLINT", Types.SMALLINT, 19),
          new Type("NUMERIC", Types.NUMERIC, 19),
          new Type("DECIMAL", Types.DECIMAL, 19),
          new Type("REAL", Types.REAL, 15),
          new Type("FLOAT", Types.FLOAT, 15),
          new Type("DOUBLE", Types.DOUBLE, 15),
          new Type("BOOLEAN", Types.BOOLEAN, 1),
          new Type("CHAR", Types.CHAR, ANY_LENGTH),
          new Type("VARCHAR", Types.VARCHAR, ANY_LENGTH),
          new Type("TEXT", Types.LONGVARCHAR, ANY_LENGTH),
          new Type("CLOB", Types.CLOB, ANY_LENGTH),
          new Type("BLOB", Types.BLOB, ANY_LENGTH),
          new Type("DATE", Types.DATE, 10),
          new Type("TIME", Types.TIME, 8),
          new Type("DATETIME", Types.TIMESTAMP, 19),
          new Type("TIMESTAMP", Types.TIMESTAMP, 19));

  private static final Pattern DECLARED_TYPE =
      Pattern.compile("([^(]*)(?:\\(\\s*(\\d+)\\s*(?:,\\s*(\\d+))?)?");

  /** The table's name, as a literal, goes where {@code ?} stands. */
  private static final Map<MetadataQuery.Kind, String> QUERIES =
      Map.of(
          MetadataQuery.Kind.TABLE_TYPES,
          "select 'TABLE' table_type union all select 'VIEW'",
          MetadataQuery.Kind.TABLES,
          """
          select name table_name, iif(type = 'view', 'VIEW', 'TABLE') table_type from pragma_table_list
          where name not like 'sqlite!_%' escape '!' and type <> 'shadow' order by 1
          """,
          MetadataQuery.Kind.COLUMNS,
          """
          select ? table_name, c.name column_name, c.type type_name, not "notnull" nullable,
            iif("notnull", 'NO', 'YES') is_nullable, dflt_value column_def, cid + 1 ordinal_position,
            iif(pk, 'PRI', (
              select max(iif(i."unique" and (select count(*) from pragma_index_info(i.name)) = 1, 'UNI', 'MUL'))
              from pragma_index_list(?) i, pragma_index_info(i.name) k where k.name = c.name)) column_key,
            iif(pk and exists (
              select 1 from (select name, sql from sqlite_schema union all select name, sql from sqlite_temp_schema)
              where name = ? collate nocase and sql like '%autoincrement%'), 'YES', 'NO') is_autoincrement,
            iif(hidden > 1, 'YES', 'NO') is_generatedcolumn
          from pragma_table_xinfo(?) c where hidden <> 1 order by cid
          """,
          MetadataQuery.Kind.PRIMARY_KEYS,
          "select ? table_name, name column_name, pk key_seq from pragma_table_info(?) where pk order by pk",
          MetadataQuery.Kind.INDEXES,
          """
          select ? table_name, not i."unique" non_unique, i.name index_name, 3 type,
            k.seqno + 1 ordinal_position, k.name column_name, iif(k."desc", 'D', 'A') asc_or_desc
          from pragma_index_list(?) i, pragma_index_xinfo(i.name) k where k.key order by 2, 3, 5
          """);

  private SqliteLists() {}

  /** Empty for the kinds that no query answers. */
  static Optional<String> sql(MetadataQuery query, String tableLiteral) {
    return Optional.ofNullable(QUERIES.get(query.kind()))
        .map(sql -> sql.replace("?", tableLiteral));
  }

  static List<Map<String, String>> finish(MetadataQuery query, List<Map<String, String>> rows) {
    Stream<Map<String, String>> finished =
        switch (query.kind()) {
          case TYPES ->
              TYPES.stream()
                  .filter(
                      type ->
                          query.object().isEmpty() || type.name.equalsIgnoreCase(query.object()))
                  .map(SqliteLists::describe);
          case TABLE_TYPES ->
              rows.stream().filter(row -> query.matches(row.getOrDefault("TABLE_TYPE", "")));
          case TABLES ->
              rows.stream()
                  .filter(row -> query.tableTypes().contains(row.getOrDefault("TABLE_TYPE", "")))
                  .filter(row -> query.matches(row.getOrDefault("TABLE_NAME", "")));
          case COLUMNS ->
              rows.stream()
                  .filter(row -> query.matches(row.getOrDefault("COLUMN_NAME", "")))
                  .map(SqliteLists::withTypeParts);
          default -> rows.stream();
        };
    return finished.toList();
  }

  private static Map<String, String> describe(Type type) {
    return Map.of(
        "TYPE_NAME", type.name,
        "DATA_TYPE", Integer.toString(type.code),
        "PRECISION", Integer.toString(type.precision),
        "NULLABLE", Integer.toString(DatabaseMetaData.typeNullable),
        "SEARCHABLE", Integer.toString(DatabaseMetaData.typeSearchable));
  }

  private static Map<String, String> withTypeParts(Map<String, String> column) {
    var row = new HashMap<>(column);
    row.putIfAbsent("COLUMN_KEY", "");
    Matcher declared = DECLARED_TYPE.matcher(row.getOrDefault("TYPE_NAME", ""));
    if (declared.lookingAt()) {
      String name = declared.group(1).strip().toUpperCase(Locale.ROOT);
      int code =
          TYPES.stream()
              .filter(type -> type.name.equals(name))
              .mapToInt(Type::code)
              .findFirst()
              .orElse(Types.VARCHAR);
      row.put("TYPE_NAME", name);
      row.put("DATA_TYPE", Integer.toString(code));
      row.compute("COLUMN_SIZE", (label, none) -> declared.group(2));
      row.compute("DECIMAL_DIGITS", (label, none) -> declared.group(3));
    }
    return row;
  }
}
