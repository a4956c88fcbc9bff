package io.baton.genericjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.dialect.VendorSql;
import io.baton.testkit.Feature;
import io.baton.testkit.Fixture;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.ValueType;
import java.sql.Driver;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DuckdbContractTest extends GenericContract {
  @Override
  Driver driver() {
    return new org.duckdb.DuckDBDriver();
  }

  @Override
  protected String name() {
    return "duckdb";
  }

  @Override
  protected String connectString() {
    return "url=jdbc:duckdb:;driver.autoinstall_known_extensions=false";
  }

  @Override
  protected Set<Feature> lacks() {
    return Feature.proceduresAnd(
        Feature.PASSWORDS,
        Feature.NETWORK,
        Feature.LOST_CONNECTIONS,
        Feature.CHANGE_USER,
        Feature.COLUMN_SIZES,
        Feature.COLUMN_NULLABILITY,
        Feature.COLUMN_TABLES,
        Feature.COLUMN_KEYS,
        Feature.COLUMN_AUTO_INCREMENT,
        Feature.TRANSACTION_STATE,
        Feature.ISOLATION_LEVELS,
        Feature.LAST_INSERT_ID);
  }

  @Override
  protected Map<String, String> knownDefects() {
    return Map.of("listsIndexes", "the driver does not name an index's columns");
  }

  @Override
  protected SqlDialect dialect() {
    return new VendorSql(Map.of(ValueType.BINARY, "blob", ValueType.CLOB, "text"), Map.of()) {
      @Override
      public String literal(ValueType type, String text) {
        return type == ValueType.ZONED_TIMESTAMP
            ? "timestamptz '" + text + "'"
            : super.literal(type, text);
      }

      @Override
      public Fixture temporaryTable() {
        return Fixture.of("baton_temp").createdBy("create temporary table baton_temp (id integer)");
      }

      @Override
      public String changeSetting() {
        return "set integer_division = true";
      }

      @Override
      public String readSetting() {
        return "select 7 / 2";
      }

      @Override
      public Fixture otherCatalog() {
        return Fixture.of("baton_other")
            .createdBy("attach ':memory:' as baton_other")
            .droppedBy("detach baton_other");
      }
    };
  }

  @Test
  void propertiesReachTheDriver() throws Exception {
    assertThat(logIn().value("select current_setting('autoinstall_known_extensions')"))
        .isEqualTo("false");
  }
}
