package io.baton.testkit;

import static io.baton.testkit.Rig.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.connection.DatabaseConnection;
import io.baton.core.connection.MetadataQuery;
import io.baton.core.connection.MetadataQuery.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The lists of database objects, and the list of features. */
interface MetadataContract {
  @Test
  default void everyListIsAnsweredOrRefused(Rig rig) throws Exception {
    DatabaseConnection connection = rig.logIn().connection();
    for (Kind kind : Kind.values()) {
      String hostile = "baton_absent' or '1'='1";
      try {
        assertThat(connection.list(MetadataQuery.of(kind).withObject(hostile).withPattern(hostile)))
            .as("the %s of something that does not exist", kind)
            .isEmpty();
      } catch (BatonException refusal) {
        assertThat(refusal.isFatal()).as("whether this is fatal: %s", refusal).isFalse();
        assertThat(refusal.getMessage()).isNotBlank();
      }
    }
    connection.ping();
  }

  @Test
  default void listsCatalogs(Rig rig) throws Exception {
    rig.needs(Feature.CATALOG_LIST);
    DatabaseConnection connection = rig.logIn().connection();
    assertThat(listed(connection, MetadataQuery.of(Kind.CATALOGS), "TABLE_CAT"))
        .contains(connection.currentCatalog().toUpperCase(Locale.ROOT));
  }

  @Test
  default void listsSchemas(Rig rig) throws Exception {
    rig.needs(Feature.SCHEMA_LIST);
    DatabaseConnection connection = rig.logIn().connection();
    assertThat(listed(connection, MetadataQuery.of(Kind.SCHEMAS), "TABLE_SCHEM"))
        .contains(connection.currentSchema().toUpperCase(Locale.ROOT));
  }

  @Test
  default void listsTablesByPatternAndType(Rig rig) throws Exception {
    rig.needs(Feature.TABLE_LIST);
    DatabaseConnection connection = withItems(rig);
    MetadataQuery tables = here(connection, Kind.TABLES).withPattern("baton\\_it_m%");
    assertThat(listed(connection, tables, "TABLE_NAME")).containsExactly("BATON_ITEMS");
    assertThat(listed(connection, tables, "TABLE_TYPE")).containsExactly("TABLE");
    assertThat(connection.list(tables.withPattern("baton_item"))).isEmpty();
    assertThat(connection.list(tables.withTableTypes(Set.of("VIEW")))).isEmpty();
    assertThat(listed(connection, MetadataQuery.of(Kind.TABLE_TYPES), "TABLE_TYPE"))
        .contains("TABLE");
  }

  @Test
  default void listsColumnsInOrder(Rig rig) throws Exception {
    rig.needs(Feature.COLUMN_LIST);
    DatabaseConnection connection = withItems(rig);
    MetadataQuery columns = here(connection, Kind.COLUMNS).withObject(ITEMS);
    assertThat(listed(connection, columns, "COLUMN_NAME")).containsExactly("ID", "VAL");
    assertThat(listed(connection, columns, "TYPE_NAME")).doesNotContain("");
    assertThat(listed(connection, columns.withPattern("v%"), "COLUMN_NAME")).containsExactly("VAL");
    if (rig.has(Feature.PRIMARY_KEY_LIST)) {
      assertThat(listed(connection, columns, "COLUMN_KEY")).containsExactly("PRI", "");
      assertThat(listed(connection, columns, "IS_NULLABLE")).containsExactly("NO", "YES");
    }
  }

  @Test
  default void listsPrimaryKeys(Rig rig) throws Exception {
    rig.needs(Feature.PRIMARY_KEY_LIST);
    DatabaseConnection connection = withItems(rig);
    MetadataQuery keys = here(connection, Kind.PRIMARY_KEYS).withObject(ITEMS);
    assertThat(listed(connection, keys, "COLUMN_NAME")).containsExactly("ID");
    assertThat(listed(connection, keys, "KEY_SEQ")).containsExactly("1");
  }

  @Test
  default void listsIndexes(Rig rig) throws Exception {
    rig.needs(Feature.INDEX_LIST);
    rig.table(ValueType.INTEGER);
    rig.create(
        Fixture.of("baton_index").createdBy("create index baton_index on " + ITEMS + " (val)"));
    DatabaseConnection connection = rig.logIn().connection();
    MetadataQuery indexes = here(connection, Kind.INDEXES).withObject(ITEMS);
    assertThat(listed(connection, indexes, "INDEX_NAME")).contains("BATON_INDEX");
    assertThat(listed(connection, indexes, "COLUMN_NAME")).contains("VAL");
  }

  @Test
  default void listsProcedures(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURE_LIST);
    DatabaseConnection connection = new Call(rig, Procedure.NOTHING).session.connection();
    MetadataQuery procedures = here(connection, Kind.PROCEDURES).withPattern("baton_st%");
    assertThat(listed(connection, procedures, "PROCEDURE_NAME")).containsExactly("BATON_STORE");
  }

  @Test
  default void listsProcedureParameters(Rig rig) throws Exception {
    rig.needs(Feature.PROCEDURE_PARAMETER_LIST);
    DatabaseConnection connection = new Call(rig, Procedure.NOTHING).session.connection();
    MetadataQuery parameters =
        here(connection, Kind.PROCEDURE_PARAMETERS).withObject("baton_store");
    assertThat(listed(connection, parameters, "COLUMN_NAME")).containsAnyOf("A", "@A");
  }

  @Test
  default void listsTypes(Rig rig) throws Exception {
    rig.needs(Feature.TYPE_LIST);
    DatabaseConnection connection = rig.logIn().connection();
    MetadataQuery all = MetadataQuery.of(Kind.TYPES);
    List<String> names = listed(connection, all, "TYPE_NAME");
    assertThat(names).hasSizeGreaterThan(1).doesNotContain("");
    assertThat(listed(connection, all.withObject(names.get(0)), "TYPE_NAME"))
        .containsOnly(names.get(0));
  }

  @Test
  default void listsFeatures(Rig rig) throws Exception {
    Map<String, String> features = rig.logIn().connection().features();
    assertThat(features.keySet()).allMatch(name -> name.matches("[a-z0-9_]+"));
    if (rig.has(Feature.FEATURE_LIST)) {
      assertThat(features.get("identifier_quote_string")).isNotEmpty();
      assertThat(features.get("supports_transactions"))
          .isEqualTo(Boolean.toString(rig.has(Feature.TRANSACTIONS)));
    }
  }

  private static DatabaseConnection withItems(Rig rig) throws Exception {
    rig.items(1);
    return rig.logIn().connection();
  }

  /** Clients ask within the current catalog and schema. */
  private static MetadataQuery here(DatabaseConnection connection, Kind kind)
      throws BatonException {
    return MetadataQuery.of(kind)
        .withPlace(connection.currentCatalog(), connection.currentSchema());
  }

  /** One column of a list, in upper case and with NULL as empty. */
  private static List<String> listed(
      DatabaseConnection connection, MetadataQuery query, String label) throws BatonException {
    return connection.list(query).stream()
        .map(row -> row.getOrDefault(label, "").toUpperCase(Locale.ROOT))
        .toList();
  }
}
