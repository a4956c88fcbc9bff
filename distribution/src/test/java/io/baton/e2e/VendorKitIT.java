package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What a vendor does: copies the template, builds it against the SPI jars, and drops it in. */
class VendorKitIT {
  @Test
  void connectorBuiltAsASeparateProjectIsDroppedInAndQueried() throws Exception {
    try (var baton = new Baton()) {
      Path data = Files.createDirectory(baton.file("data"));
      Files.writeString(
          data.resolve("pets.csv"), "\uFEFFname,kind\r\nRex,dog\r\n\"Tom, Jr.\",cat\r\n");
      baton.instance("files", "acme", "db=" + data, "").serve();

      Path project = baton.file("acme");
      Programs.output(
          Path.of("../examples/new-connector").toAbsolutePath().toString(),
          "acme",
          project.toString());
      Programs.output(
          Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
          "-B",
          "-q",
          "-f",
          project.resolve("pom.xml").toString(),
          "-Dmaven.repo.local=" + System.getProperty("localRepository"),
          "-Dbaton.jars=" + baton.plugin("../lib/bundles").normalize(),
          "package");
      baton.deploy("acme.jar", Files.readAllBytes(project.resolve("target/acme-connector.jar")));

      try (RelayConnection connection = baton.connect("files");
          RelayCursor cursor = connection.cursor()) {
        assertThat(connection.identify()).isEqualTo("acme");
        cursor.prepare("select * from pets where kind = ?").bind("1", "cat");
        assertThat(Sql.rows(cursor.execute())).containsExactly("Tom, Jr.|cat");
      }
    }
  }
}
