package io.baton.odbc;

import io.baton.core.BatonException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The database's features, by their numbers in SQLGetInfo. What a driver withholds is left out. */
final class OdbcFeatures {
  private final Link link;
  private final Map<String, String> features = new HashMap<>();

  OdbcFeatures(Link link) {
    this.link = link;
  }

  Map<String, String> all() throws BatonException {
    texts();
    flags();
    limits();
    choices();
    masks();
    functions();
    return features;
  }

  private void texts() throws BatonException {
    text("search_string_escape", 14);
    text("identifier_quote_string", 29);
    text("schema_term", 39);
    text("procedure_term", 40);
    text("catalog_separator", 41);
    text("catalog_term", 42);
    text("table_term", 45);
    text("sql_keywords", 89);
    text("extra_name_characters", 94);
    text("collation_seq", 10004);
  }

  private void flags() throws BatonException {
    yesOrNo("all_tables_are_selectable", 19, "true", "false");
    yesOrNo("all_procedures_are_callable", 20, "true", "false");
    yesOrNo("stored_programs", 21, "PROCEDURES", "");
    yesOrNo("supports_expressions_in_order_by", 27, "true", "false");
    yesOrNo("supports_multiple_result_sets", 36, "true", "false");
    yesOrNo("supports_multiple_transactions", 37, "true", "false");
    yesOrNo("supports_integrity_enhancement_facility", 73, "true", "false");
    yesOrNo("supports_column_aliasing", 87, "true", "false");
    yesOrNo("supports_order_by_unrelated", 90, "false", "true");
    yesOrNo("does_max_row_size_include_blobs", 103, "true", "false");
    yesOrNo("need_long_data_length", 111, "true", "false");
    yesOrNo("supports_like_escape_clause", 113, "true", "false");
    yesOrNo("supports_describe_parameter", 10002, "true", "false");
  }

  private void limits() throws BatonException {
    put("max_connections", link.shortInfo(0));
    put("max_statements", link.shortInfo(1));
    put("max_column_name_length", link.shortInfo(30));
    put("max_cursor_name_length", link.shortInfo(31));
    put("max_schema_name_length", link.shortInfo(32));
    put("max_procedure_name_length", link.shortInfo(33));
    put("max_catalog_name_length", link.shortInfo(34));
    put("max_table_name_length", link.shortInfo(35));
    put("max_columns_in_group_by", link.shortInfo(97));
    put("max_columns_in_index", link.shortInfo(98));
    put("max_columns_in_order_by", link.shortInfo(99));
    put("max_columns_in_select", link.shortInfo(100));
    put("max_columns_in_table", link.shortInfo(101));
    put("max_index_length", link.intInfo(102));
    put("max_row_size", link.intInfo(104));
    put("max_statement_length", link.intInfo(105));
    put("max_tables_in_select", link.shortInfo(106));
    put("max_user_name_length", link.shortInfo(107));
    put("max_char_literal_length", link.intInfo(108));
    put("max_binary_literal_length", link.intInfo(112));
    put("max_identifier_length", link.shortInfo(10005));
  }

  private void choices() throws BatonException {
    choice("null_plus_non_null_is_null", 22, "true", "false");
    choice("identifier_case_storage", 28, "", "UPPER", "LOWER", "SENSITIVE", "MIXED");
    choice("supports_transactions", 46, "false", "true", "true", "true", "true");
    choice("transaction_ddl_dml", 46, "", "DML_ONLY", "DDL_AND_DML", "", "");
    choice(
        "data_definition_transaction_behavior",
        46,
        "",
        "",
        "",
        "CAUSES_COMMIT",
        "IGNORED_IN_TRANSACTIONS");
    choice("table_correlation_names", 74, "", "BASIC,DIFFERENT", "BASIC");
    choice("supports_non_nullable_columns", 75, "false", "true");
    choice("local_file_usage", 84, "", "LOCAL_FILES,LOCAL_FILE_PER_TABLE", "LOCAL_FILES");
    choice("null_sort_order", 85, "HIGH", "LOW", "AT_START", "", "AT_END");
    choice(
        "group_by_clauses",
        88,
        "",
        "BASIC",
        "BASIC,BEYOND_SELECT",
        "BASIC,BEYOND_SELECT,UNRELATED",
        "BASIC");
    choice("quoted_identifier_case_storage", 93, "", "UPPER", "LOWER", "SENSITIVE", "MIXED");
    choice("is_catalog_at_start", 114, "false", "true", "false");
  }

  private void masks() throws BatonException {
    String usage =
        "DATA_MANIPULATION PROCEDURE_CALLS TABLE_DEFINITIONS INDEX_DEFINITIONS PRIVILEGE_DEFINITIONS";
    String intervals = "FRAC_SECOND SECOND MINUTE HOUR DAY WEEK MONTH QUARTER YEAR";
    mask("isolation_levels", 72, "READ_UNCOMMITTED READ_COMMITTED REPEATABLE_READ SERIALIZABLE");
    mask("alter_table_operations", 86, "ADD_COLUMN DROP_COLUMN");
    mask("schema_usage", 91, usage);
    mask("catalog_usage", 92, usage);
    mask("subquery_usage", 95, "COMPARISONS EXISTS INS QUANTIFIEDS");
    mask("union_clauses", 96, "UNION UNION_ALL");
    mask("time_date_add_intervals", 109, intervals);
    mask("time_date_diff_intervals", 110, intervals);
    mask("outer_joins", 115, "BASIC LIMITED FULL");
    mask("time_date_literals", 119, "DATE TIME TIMESTAMP");
    mask("batch_row_counts", 120, "PROCEDURES EXPLICIT ROLLED_UP");
    mask("batch_operations", 121, "SELECT_EXPLICIT ROW_COUNT_EXPLICIT SELECT_PROC ROW_COUNT_PROC");
    mask("ddl_index_operations", 170, "CREATE_INDEX DROP_INDEX");
    mask("insert_operations", 172, "INSERT_LITERALS INSERT_SEARCHED SELECT_INTO");
    put("supports_convert", link.intInfo(48).map(bits -> bits != 0));
    put("supports_correlated_subqueries", link.intInfo(95).map(bits -> (bits & 0x10) != 0));
  }

  private void functions() throws BatonException {
    mask(
        "numeric_functions",
        49,
        "ABS ACOS ASIN ATAN ATAN2 CEILING COS COT EXP FLOOR LOG MOD SIGN SIN SQRT TAN PI RAND"
            + " DEGREES LOG10 POWER RADIANS ROUND TRUNCATE");
    mask(
        "string_functions",
        50,
        "CONCAT INSERT LEFT LTRIM LENGTH LOCATE LCASE REPEAT REPLACE RIGHT RTRIM SUBSTRING UCASE"
            + " ASCII CHAR DIFFERENCE LOCATE SOUNDEX SPACE BIT_LENGTH CHAR_LENGTH"
            + " CHARACTER_LENGTH OCTET_LENGTH POSITION");
    mask("system_functions", 51, "USER DATABASE IFNULL");
    mask(
        "time_date_functions",
        52,
        "NOW CURDATE DAYOFMONTH DAYOFWEEK DAYOFYEAR MONTH QUARTER WEEK YEAR CURTIME HOUR MINUTE"
            + " SECOND TIMESTAMPADD TIMESTAMPDIFF DAYNAME MONTHNAME CURRENT_DATE CURRENT_TIME"
            + " CURRENT_TIMESTAMP EXTRACT");
    mask("aggregate_functions", 169, "AVG COUNT MAX MIN SUM DISTINCT ALL");
  }

  private void put(String name, Optional<?> value) {
    value.ifPresent(known -> features.put(name, known.toString()));
  }

  private void text(String name, int info) throws BatonException {
    put(name, link.textInfo(info));
  }

  private void yesOrNo(String name, int info, String yes, String no) throws BatonException {
    put(name, link.textInfo(info).map(answer -> answer.equals("Y") ? yes : no));
  }

  /** The words stand for the answers 0, 1 and so on. */
  private void choice(String name, int info, String... words) throws BatonException {
    put(
        name,
        link.shortInfo(info).filter(answer -> answer < words.length).map(answer -> words[answer]));
  }

  /** The words stand for the bits, from the lowest. */
  private void mask(String name, int info, String words) throws BatonException {
    Optional<Long> bits = link.intInfo(info);
    if (bits.isPresent()) {
      String[] all = words.split(" ", -1);
      var present = new ArrayList<String>();
      for (int bit = 0; bit < all.length; bit++) {
        if ((bits.get() & (1L << bit)) != 0 && !present.contains(all[bit])) {
          present.add(all[bit]);
        }
      }
      features.put(name, String.join(",", present));
    }
  }
}
