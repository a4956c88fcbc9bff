package io.baton.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The database features that a driver's {@link DatabaseMetaData} can tell. */
final class JdbcFeatures {
  private interface Fact {
    @Nullable Object get() throws SQLException;
  }

  private final DatabaseMetaData db;
  private final Map<String, String> features = new HashMap<>();

  private JdbcFeatures(DatabaseMetaData db) {
    this.db = db;
  }

  static Map<String, String> of(DatabaseMetaData driver) {
    var facts = new JdbcFeatures(driver);
    facts.words();
    facts.limits();
    facts.flags();
    facts.grammar();
    facts.behaviour();
    return facts.features;
  }

  private void put(String name, Fact fact) {
    try {
      features.put(name, Objects.toString(fact.get(), ""));
    } catch (SQLException | UnsupportedOperationException | AbstractMethodError unknown) {
      // A feature that the driver will not tell of stays empty.
    }
  }

  /** Adds a word to a feature's list if the fact is true. */
  private void add(String name, String word, Fact fact) {
    String before = features.getOrDefault(name, "");
    put(
        name,
        () ->
            !Boolean.TRUE.equals(fact.get())
                ? before
                : before.isEmpty() ? word : before + "," + word);
  }

  private void words() {
    put("catalog_separator", db::getCatalogSeparator);
    put("catalog_term", db::getCatalogTerm);
    put("extra_name_characters", db::getExtraNameCharacters);
    put("identifier_quote_string", db::getIdentifierQuoteString);
    put("numeric_functions", db::getNumericFunctions);
    put("procedure_term", db::getProcedureTerm);
    put("row_id_lifetime", db::getRowIdLifetime);
    put("schema_term", db::getSchemaTerm);
    put("search_string_escape", db::getSearchStringEscape);
    put("sql_keywords", db::getSQLKeywords);
    put("sql_state_type", db::getSQLStateType);
    put("string_functions", db::getStringFunctions);
    put("system_functions", db::getSystemFunctions);
    put("time_date_functions", db::getTimeDateFunctions);
    put("table_term", () -> "table");
  }

  private void limits() {
    put("max_binary_literal_length", db::getMaxBinaryLiteralLength);
    put("max_catalog_name_length", db::getMaxCatalogNameLength);
    put("max_char_literal_length", db::getMaxCharLiteralLength);
    put("max_columns_in_group_by", db::getMaxColumnsInGroupBy);
    put("max_columns_in_index", db::getMaxColumnsInIndex);
    put("max_columns_in_order_by", db::getMaxColumnsInOrderBy);
    put("max_columns_in_select", db::getMaxColumnsInSelect);
    put("max_columns_in_table", db::getMaxColumnsInTable);
    put("max_column_name_length", db::getMaxColumnNameLength);
    put("max_connections", db::getMaxConnections);
    put("max_cursor_name_length", db::getMaxCursorNameLength);
    put("max_identifier_length", db::getMaxTableNameLength);
    put("max_index_length", db::getMaxIndexLength);
    put("max_procedure_name_length", db::getMaxProcedureNameLength);
    put("max_row_size", db::getMaxRowSize);
    put("max_schema_name_length", db::getMaxSchemaNameLength);
    put("max_statements", db::getMaxStatements);
    put("max_statement_length", db::getMaxStatementLength);
    put("max_tables_in_select", db::getMaxTablesInSelect);
    put("max_table_name_length", db::getMaxTableNameLength);
    put("max_user_name_length", db::getMaxUserNameLength);
  }

  private void flags() {
    put("all_procedures_are_callable", db::allProceduresAreCallable);
    put("all_tables_are_selectable", db::allTablesAreSelectable);
    put("auto_commit_failure_closes_all_result_sets", db::autoCommitFailureClosesAllResultSets);
    put("does_max_row_size_include_blobs", db::doesMaxRowSizeIncludeBlobs);
    put("generated_key_always_returned", db::generatedKeyAlwaysReturned);
    put("is_catalog_at_start", db::isCatalogAtStart);
    put("locators_update_copy", db::locatorsUpdateCopy);
    put("null_plus_non_null_is_null", db::nullPlusNonNullIsNull);
    put("supports_batch_updates", db::supportsBatchUpdates);
    put("supports_column_aliasing", db::supportsColumnAliasing);
    put("supports_convert", db::supportsConvert);
    put("supports_correlated_subqueries", db::supportsCorrelatedSubqueries);
    put("supports_expressions_in_order_by", db::supportsExpressionsInOrderBy);
    put("supports_get_generated_keys", db::supportsGetGeneratedKeys);
    put("supports_integrity_enhancement_facility", db::supportsIntegrityEnhancementFacility);
    put("supports_like_escape_clause", db::supportsLikeEscapeClause);
    put("supports_multiple_result_sets", db::supportsMultipleResultSets);
    put("supports_multiple_transactions", db::supportsMultipleTransactions);
    put("supports_named_parameters", db::supportsNamedParameters);
    put("supports_non_nullable_columns", db::supportsNonNullableColumns);
    put("supports_order_by_unrelated", db::supportsOrderByUnrelated);
    put("supports_savepoints", db::supportsSavepoints);
    put("supports_select_for_update", db::supportsSelectForUpdate);
    put("supports_transactions", db::supportsTransactions);
  }

  private void grammar() {
    add("alter_table_operations", "ADD_COLUMN", db::supportsAlterTableWithAddColumn);
    add("alter_table_operations", "DROP_COLUMN", db::supportsAlterTableWithDropColumn);
    add("ansi92_sql_levels", "ENTRY_LEVEL", db::supportsANSI92EntryLevelSQL);
    add("ansi92_sql_levels", "FULL", db::supportsANSI92FullSQL);
    add("ansi92_sql_levels", "INTERMEDIATE", db::supportsANSI92IntermediateSQL);
    add("catalog_usage", "DATA_MANIPULATION", db::supportsCatalogsInDataManipulation);
    add("catalog_usage", "INDEX_DEFINITIONS", db::supportsCatalogsInIndexDefinitions);
    add("catalog_usage", "PRIVILEGE_DEFINITIONS", db::supportsCatalogsInPrivilegeDefinitions);
    add("catalog_usage", "PROCEDURE_CALLS", db::supportsCatalogsInProcedureCalls);
    add("catalog_usage", "TABLE_DEFINITIONS", db::supportsCatalogsInTableDefinitions);
    add("schema_usage", "DATA_MANIPULATION", db::supportsSchemasInDataManipulation);
    add("schema_usage", "INDEX_DEFINITIONS", db::supportsSchemasInIndexDefinitions);
    add("schema_usage", "PRIVILEGE_DEFINITIONS", db::supportsSchemasInPrivilegeDefinitions);
    add("schema_usage", "PROCEDURE_CALLS", db::supportsSchemasInProcedureCalls);
    add("schema_usage", "TABLE_DEFINITIONS", db::supportsSchemasInTableDefinitions);
    add("group_by_clauses", "BASIC", db::supportsGroupBy);
    add("group_by_clauses", "BEYOND_SELECT", db::supportsGroupByBeyondSelect);
    add("group_by_clauses", "UNRELATED", db::supportsGroupByUnrelated);
    add("outer_joins", "BASIC", db::supportsOuterJoins);
    add("outer_joins", "FULL", db::supportsFullOuterJoins);
    add("outer_joins", "LIMITED", db::supportsLimitedOuterJoins);
    add("sql_grammar_levels", "CORE", db::supportsCoreSQLGrammar);
    add("sql_grammar_levels", "EXTENDED", db::supportsExtendedSQLGrammar);
    add("sql_grammar_levels", "MINIMUM", db::supportsMinimumSQLGrammar);
    add("stored_programs", "FUNCTIONS", db::supportsStoredFunctionsUsingCallSyntax);
    add("stored_programs", "PROCEDURES", db::supportsStoredProcedures);
    add("subquery_usage", "COMPARISONS", db::supportsSubqueriesInComparisons);
    add("subquery_usage", "EXISTS", db::supportsSubqueriesInExists);
    add("subquery_usage", "INS", db::supportsSubqueriesInIns);
    add("subquery_usage", "QUANTIFIEDS", db::supportsSubqueriesInQuantifieds);
    add("table_correlation_names", "BASIC", db::supportsTableCorrelationNames);
    add("table_correlation_names", "DIFFERENT", db::supportsDifferentTableCorrelationNames);
    add("union_clauses", "UNION", db::supportsUnion);
    add("union_clauses", "UNION_ALL", db::supportsUnionAll);
    add("where_current_of_operations", "DELETE", db::supportsPositionedDelete);
    add("where_current_of_operations", "UPDATE", db::supportsPositionedUpdate);
  }

  private void behaviour() {
    add(
        "data_definition_transaction_behavior",
        "CAUSES_COMMIT",
        db::dataDefinitionCausesTransactionCommit);
    add(
        "data_definition_transaction_behavior",
        "IGNORED_IN_TRANSACTIONS",
        db::dataDefinitionIgnoredInTransactions);
    add("identifier_case_storage", "LOWER", db::storesLowerCaseIdentifiers);
    add("identifier_case_storage", "MIXED", db::storesMixedCaseIdentifiers);
    add("identifier_case_storage", "UPPER", db::storesUpperCaseIdentifiers);
    add("identifier_case_storage", "SENSITIVE", db::supportsMixedCaseIdentifiers);
    add("quoted_identifier_case_storage", "LOWER", db::storesLowerCaseQuotedIdentifiers);
    add("quoted_identifier_case_storage", "MIXED", db::storesMixedCaseQuotedIdentifiers);
    add("quoted_identifier_case_storage", "UPPER", db::storesUpperCaseQuotedIdentifiers);
    add("quoted_identifier_case_storage", "SENSITIVE", db::supportsMixedCaseQuotedIdentifiers);
    add("local_file_usage", "LOCAL_FILES", db::usesLocalFiles);
    add("local_file_usage", "LOCAL_FILE_PER_TABLE", db::usesLocalFilePerTable);
    add("null_sort_order", "HIGH", db::nullsAreSortedHigh);
    add("null_sort_order", "LOW", db::nullsAreSortedLow);
    add("null_sort_order", "AT_START", db::nullsAreSortedAtStart);
    add("null_sort_order", "AT_END", db::nullsAreSortedAtEnd);
    add(
        "transaction_ddl_dml",
        "DDL_AND_DML",
        db::supportsDataDefinitionAndDataManipulationTransactions);
    add("transaction_ddl_dml", "DML_ONLY", db::supportsDataManipulationTransactionsOnly);
  }
}
