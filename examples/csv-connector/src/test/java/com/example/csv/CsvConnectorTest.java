package com.example.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.connection.Connector;
import io.baton.testkit.ConnectStrings;
import io.baton.testkit.ConnectorContract;
import io.baton.testkit.Feature;
import io.baton.testkit.SqlDialect;
import io.baton.testkit.Table;
import io.baton.testkit.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inherits Baton's contract suite, and adds a test of its own. */
class CsvConnectorTest extends ConnectorContract {
  @TempDir Path folder;

  @Override
  protected Connector connector() {
    return new CsvConnector();
  }

  @Override
  protected String connectString() {
    return "db=" + ConnectStrings.escape(folder.toString());
  }

  @Override
  protected Set<Feature> lacks() {
    return Feature.allBut(
        Feature.STREAMING,
        Feature.EXACT_DECIMALS,
        Feature.TIMES,
        Feature.TIME_ZONES,
        Feature.EMPTY_STRINGS,
        Feature.COLUMN_TABLES);
  }

  /** A connector that can create tables and insert rows does not need this. */
  @Override
  protected void load(Table table) throws IOException {
    var text = new StringBuilder("id,val\n");
    int id = 0;
    for (String value : table.values()) {
      String field = value == null ? "" : '"' + value.replace("\"", "\"\"") + '"';
      text.append(++id).append(',').append(field).append('\n');
    }
    Files.writeString(folder.resolve(table.name() + ".csv"), text);
  }

  @Override
  protected SqlDialect dialect() {
    return new SqlDialect() {
      @Override
      public String selectAll(String table) {
        return "select * from " + table;
      }

      /** Reading this file to its end would fail. */
      @Override
      public String hugeResult(String table) throws IOException {
        Files.writeString(folder.resolve("huge.csv"), "id\n" + "1\n".repeat(100_000) + "\"");
        return selectAll("huge");
      }
    };
  }

  @Test
  void titleAboveTheHeaderIsRefused() throws Exception {
    Files.writeString(folder.resolve("report.csv"), "Sales,,\nid,name,price\n");
    assertThatThrownBy(() -> logIn().rows("select * from report"))
        .hasMessageContaining("first line");
  }

  @Test
  void staysInsideItsFolder(@TempDir Path outside) throws Exception {
    Path secret = Files.writeString(outside.resolve("secret.csv"), "a\n1\n");
    Files.createSymbolicLink(folder.resolve("link.csv"), secret);
    Files.writeString(folder.resolve("price list.csv"), "a\n2\n");
    TestSession session = logIn();
    assertThat(session.value("select * from \"price list\" where a = 2")).isEqualTo("2");
    for (Object name :
        List.of("link", outside.resolve("secret"), folder.relativize(outside.resolve("secret")))) {
      assertThatThrownBy(() -> session.rows("select * from \"" + name + "\""))
          .hasMessageContaining("no such file");
    }
  }
}
