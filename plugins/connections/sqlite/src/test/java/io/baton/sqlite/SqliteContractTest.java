package io.baton.sqlite;

import io.baton.core.connection.Connector;
import io.baton.testkit.ConnectorContract;
import io.baton.testkit.Feature;
import io.baton.testkit.Fixture;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

class SqliteContractTest extends ConnectorContract {
  @Override
  protected Connector connector() {
    return new SqliteConnector();
  }

  @Override
  protected String connectString() {
    return "db=@localstatedir@/contract.db";
  }

  @Override
  protected Set<Feature> lacks() {
    return Feature.proceduresAnd(
        Feature.PASSWORDS,
        Feature.NETWORK,
        Feature.LOST_CONNECTIONS,
        Feature.EXACT_DECIMALS,
        Feature.COLUMN_SIZES,
        Feature.COLUMN_KEYS,
        Feature.COLUMN_AUTO_INCREMENT,
        Feature.SCHEMA_SELECTION,
        Feature.CHANGE_USER,
        Feature.CATALOG_LIST,
        Feature.SCHEMA_LIST);
  }

  @Override
  protected SqlDialect dialect() {
    return new SqlDialect() {
      @Override
      public String typeName(ValueType type) {
        return type == ValueType.IDENTITY
            ? "integer primary key autoincrement"
            : super.typeName(type);
      }

      @Override
      public String literal(ValueType type, String text) {
        return super.literal(type, text).replaceFirst("^[a-z]+ '", "'");
      }

      @Override
      public Fixture temporaryTable() {
        return Fixture.of("baton_temp").createdBy("create temp table baton_temp (id integer)");
      }

      @Override
      public String begin() {
        return "begin immediate";
      }

      @Override
      public String changeSetting() {
        return "pragma cache_size=317";
      }

      @Override
      public String readSetting() {
        return "pragma cache_size";
      }

      @Override
      public Fixture otherCatalog() throws IOException {
        Path file = Files.createTempFile("baton_other", ".db");
        file.toFile().deleteOnExit();
        return Fixture.of(file.toString());
      }
    };
  }
}
