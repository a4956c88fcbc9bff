package io.baton.sqlrclient;

import io.baton.core.connection.MetadataQuery.Kind;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The columns of each metadata list in each format, and where their values come from. */
final class ListLayouts {
  /** A column's name on the wire, and the connector's label for its value. */
  record Field(String name, String label) {}

  static final int MYSQL = 1;
  static final int JDBC = 4;

  private static final String TABLE = "TABLE_CAT TABLE_SCHEM TABLE_NAME ";
  private static final String TABLES = TABLE + "TABLE_TYPE REMARKS";
  private static final String PROCEDURE = "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME ";
  private static final String PARAMETER =
      PROCEDURE + "COLUMN_NAME COLUMN_TYPE DATA_TYPE TYPE_NAME ";
  private static final String COLUMN_END =
      " NULLABLE REMARKS COLUMN_DEF SQL_DATA_TYPE SQL_DATETIME_SUB CHAR_OCTET_LENGTH"
          + " ORDINAL_POSITION IS_NULLABLE";
  private static final String COLUMNS =
      TABLE
          + "COLUMN_NAME DATA_TYPE TYPE_NAME COLUMN_SIZE BUFFER_LENGTH DECIMAL_DIGITS NUM_PREC_RADIX"
          + COLUMN_END;
  private static final String TYPES =
      "TYPE_NAME DATA_TYPE PRECISION LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE"
          + " CASE_SENSITIVE SEARCHABLE UNSIGNED_ATTRIBUTE FIXED_PREC_SCALE AUTO_INCREMENT"
          + " LOCAL_TYPE_NAME MINIMUM_SCALE MAXIMUM_SCALE SQL_DATA_TYPE SQL_DATETIME_SUB NUM_PREC_RADIX";

  private ListLayouts() {}

  static List<Field> of(Kind kind, int format) {
    String layout = format == MYSQL ? mysql(kind) : format == JDBC ? jdbc(kind) : odbc(kind);
    return Pattern.compile(" ")
        .splitAsStream(layout)
        .map(
            field ->
                new Field(
                    field.replaceAll("=.*", ""),
                    field.replaceAll(".*=", "").toUpperCase(Locale.ROOT)))
        .toList();
  }

  private static String mysql(Kind kind) {
    return switch (kind) {
      case CATALOGS -> "Database=TABLE_CAT";
      case SCHEMAS -> "Database=TABLE_SCHEM";
      case TABLE_TYPES -> "table_type";
      case TABLES -> "Tables_in_xxx=TABLE_NAME";
      case COLUMNS ->
          "column_name data_type=TYPE_NAME character_maximum_length numeric_precision numeric_scale"
              + " is_nullable column_key column_default=COLUMN_DEF extra";
      case PRIMARY_KEYS -> mysqlKeys("PK_NAME", "KEY_SEQ", "collation");
      case INDEXES -> mysqlKeys("INDEX_NAME", "ORDINAL_POSITION", "ASC_OR_DESC");
      case PROCEDURES ->
          "routine_catalog=PROCEDURE_CAT routine_schema=PROCEDURE_SCHEM routine_name=PROCEDURE_NAME"
              + " data_type=PROCEDURE_TYPE";
      case PROCEDURE_PARAMETERS ->
          "parameter_name=COLUMN_NAME parameter_mode=COLUMN_TYPE data_type=TYPE_NAME"
              + " character_maximum_length ordinal_position";
      // The two misspellings are what clients look columns up by.
      case TYPES ->
          TYPES
                  .toLowerCase(Locale.ROOT)
                  .replace("minimum_scale", "minumum_scale=MINIMUM_SCALE")
                  .replace("maximum_scale", "maxiumm_scale=MAXIMUM_SCALE")
              + " interval_precision";
    };
  }

  private static String mysqlKeys(String name, String position, String order) {
    return "table=TABLE_NAME non_unique key_name=%s seq_in_index=%s column_name collation=%s"
            .formatted(name, position, order)
        + " cardinality sub_part packed null index_type=TYPE comment index_comment";
  }

  private static String odbc(Kind kind) {
    return switch (kind) {
      case CATALOGS, SCHEMAS, TABLE_TYPES, TABLES -> TABLES;
      case COLUMNS -> COLUMNS;
      case PRIMARY_KEYS -> TABLE + "COLUMN_NAME KEY_SEQ PK_NAME";
      case INDEXES ->
          TABLE
              + "NON_UNIQUE=NON_UNIQUE_FLAG INDEX_QUALIFIER INDEX_NAME TYPE ORDINAL_POSITION COLUMN_NAME"
              + " ASC_OR_DESC CARDINALITY PAGES FILTER_CONDITION";
      case PROCEDURES ->
          PROCEDURE + "NUM_INPUT_PARAMS NUM_OUTPUT_PARAMS NUM_RESULT_SETS REMARKS PROCEDURE_TYPE";
      case PROCEDURE_PARAMETERS ->
          PARAMETER
              + "COLUMN_SIZE=PRECISION BUFFER_LENGTH=LENGTH DECIMAL_DIGITS=SCALE NUM_PREC_RADIX=RADIX"
              + COLUMN_END;
      case TYPES -> TYPES + " INTERVAL_PRECISION";
    };
  }

  private static String jdbc(Kind kind) {
    return switch (kind) {
      case CATALOGS -> "TABLE_CAT";
      case SCHEMAS -> "TABLE_SCHEM TABLE_CATALOG";
      case TABLE_TYPES -> "TABLE_TYPE";
      case TABLES ->
          TABLES + " TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION";
      case COLUMNS ->
          COLUMNS
              + " SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE IS_AUTOINCREMENT IS_GENERATEDCOLUMN";
      case PROCEDURE_PARAMETERS ->
          PARAMETER + "PRECISION LENGTH SCALE RADIX" + COLUMN_END + " SPECIFIC_NAME";
      case TYPES -> TYPES;
      default -> odbc(kind);
    };
  }
}
