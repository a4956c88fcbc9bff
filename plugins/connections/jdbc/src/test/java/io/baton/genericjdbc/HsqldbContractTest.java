package io.baton.genericjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.ConnectString;
import io.baton.testkit.Feature;
import java.sql.Driver;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HsqldbContractTest extends GenericContract {
  @Override
  Driver driver() {
    return new org.hsqldb.jdbc.JDBCDriver();
  }

  @Override
  protected String name() {
    return "hsqldb";
  }

  @Override
  protected String connectString() {
    return "url=jdbc:hsqldb:mem:contract;user=SA;password=s3cret";
  }

  @Override
  protected ConnectString unreachable(ConnectString working, int port) {
    return working.with("url", "jdbc:hsqldb:hsql://127.0.0.1:" + port + "/shop");
  }

  @Override
  protected Set<Feature> lacks() {
    return Set.of(
        Feature.STREAMING,
        Feature.COLUMN_KEYS,
        Feature.TRANSACTION_STATE,
        Feature.CATALOG_SELECTION,
        Feature.CURSOR_BINDS);
  }

  @Test
  void lastInsertIdQueryTakesThePlaceOfGeneratedKeys() throws Exception {
    assertThat(logIn("lastinsertidquery=values (42)").connection().lastInsertId()).isEqualTo(42);
  }
}
