package io.baton.freetds;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Connector;
import io.baton.dialect.DialectConnection;
import io.baton.dialect.Surroundings;
import io.baton.dialect.Target;
import io.baton.dialect.TestSurroundings;
import io.baton.dialect.VendorContract;
import io.baton.dialect.tds.TransactSqlDialect;
import io.baton.testkit.ConnectStrings;
import io.baton.testkit.Feature;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreetdsContractTest extends VendorContract {
  @Override
  protected DialectConnection connection(Surroundings given) {
    return new FreetdsConnection(given);
  }

  @Override
  protected Driver realDriver() {
    return ShippedDriver.INSTANCE;
  }

  @Override
  protected Optional<String> driverJar() {
    return Optional.empty();
  }

  @Override
  protected String h2Mode() {
    return "MSSQLServer";
  }

  @Override
  protected Connector connector() throws Exception {
    Connector withStandIn = super.connector();
    return usesGivenServer() ? tag -> connection(new TestSurroundings(Map.of())) : withStandIn;
  }

  @Override
  protected Map<String, String> rewrites() {
    return Map.of("@@identity", "scope_identity()", "@\\w+=\\?", "?");
  }

  @Override
  protected Set<Feature> vendorLacks() {
    return Set.of(Feature.CURSOR_BINDS, Feature.SCHEMA_SELECTION, Feature.COLUMN_TABLES);
  }

  @Override
  protected SqlDialect serverSql() {
    return new TransactSqlDialect(
        Map.of(
            ValueType.TEXT, "nvarchar(200)",
            ValueType.TIMESTAMP, "datetime2",
            ValueType.ZONED_TIMESTAMP, "datetimeoffset",
            ValueType.BLOB, "varbinary(max)",
            ValueType.CLOB, "nvarchar(max)",
            ValueType.IDENTITY, "int identity primary key"));
  }

  private String conf(Path folder, String section) throws IOException {
    Files.writeString(folder.resolve("freetds.conf"), "[shop]\nhost = 127.0.0.1\n" + section);
    return "server=shop;user=u;password=s3cret;sybase=" + folder;
  }

  @Test
  void theShippedDriverReachesForTheServerInFreetdsConf(@TempDir Path folder) throws Exception {
    assertReachesForClosedPort(
        port -> {
          DialectConnection connection = connection(new TestSurroundings(Map.of()));
          connection.handleConnectString(ConnectStrings.parse(conf(folder, "port = " + port)));
          return connection;
        });
  }

  @Test
  void theDriverKnowsEveryProperty(@TempDir Path folder) throws Exception {
    String keys =
        conf(folder, "instance = A\nca file = system") + ";db=d;hostname=h;packetsize=512";
    Target target = configured(keys).targets().get(0);

    assertThat(target.properties())
        .containsEntry("instanceName", "A")
        .containsEntry("trustServerCertificate", "false")
        .doesNotContainKey("portNumber");
    assertThat(realDriver().getPropertyInfo(target.url(), new Properties()))
        .extracting(property -> property.name)
        .containsAll(target.properties().stringPropertyNames());
  }

  @Test
  void aSybaseServerIsSentToItsOwnConnector(@TempDir Path folder) throws Exception {
    assertThat(refusal(conf(folder, "tds version = 5.0"), ErrorNumbers.BAD_SETTING))
        .hasMessageContaining("dbase=\"sap\"");
  }

  @Test
  void aLiteralKeepsABackslashBeforeALineBreak() throws Exception {
    assertThat(connection(surroundings).literal(Bind.ofString("", "é\\\nb")))
        .isEqualTo("N'é\\\\\n\nb'");
  }
}
