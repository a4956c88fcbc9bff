package io.baton.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sqlite.jdbc4.JDBC4Connection;

class NumeralsTest {
  @Test
  void whateverIsWrittenIsSqlitesOwnText() throws SQLException {
    var random = new Random(1);
    int written = 0;
    try (Connection sqlite =
            new JDBC4Connection("jdbc:sqlite::memory:", ":memory:", new Properties());
        PreparedStatement echo = sqlite.prepareStatement("select ?")) {
      for (int i = 0; i < Integer.getInteger("baton.numerals", 50_000); i++) {
        long bound = (long) Math.pow(10, random.nextInt(1, 14));
        double value = random.nextLong(-bound, bound) / Math.pow(10, random.nextInt(6));
        byte[] own = Numerals.of(value);
        if (own != null) {
          echo.setDouble(1, value);
          try (ResultSet row = echo.executeQuery()) {
            assertThat(new String(own, UTF_8)).isEqualTo(row.next() ? row.getString(1) : null);
          }
          written++;
        }
      }
    }
    assertThat(written).isGreaterThan(20_000);
  }

  @Test
  void oddValuesAreLeftToSqlite() {
    for (double odd :
        new double[] {0, -0.0, 1e-5, 0.1 + 0.2, 1e7, Double.NaN, Double.NEGATIVE_INFINITY}) {
      assertThat(Numerals.of(odd)).isNull();
    }
  }
}
