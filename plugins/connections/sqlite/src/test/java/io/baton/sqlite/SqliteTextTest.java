package io.baton.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.connection.Bind;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.sqlite.jdbc4.JDBC4Connection;

class SqliteTextTest {
  @Provide
  Arbitrary<String> markers() {
    return Arbitraries.of("?", "?2", "?7", ":a", ":b", "@a", "$c", "':a'");
  }

  @Property(seed = "7", tries = 200)
  void numbersParametersAsSqliteDoes(@ForAll @Size(max = 8) List<@From("markers") String> markers)
      throws Exception {
    var all = new ArrayList<>(markers);
    all.add(":a");
    String sql = "select " + String.join(", ", all);
    try (var sqlite = new JDBC4Connection("jdbc:sqlite:", ":memory:", new Properties());
        PreparedStatement statement = sqlite.prepareStatement(sql)) {
      for (int index : new SqliteText(sql, Set.of()).parameterIndexes(Bind.ofNull("a"))) {
        statement.setString(index, "bound");
      }
      ResultSet row = statement.executeQuery();
      for (int i = 0; i < all.size(); i++) {
        if (all.get(i).matches("[:@$][a-c]")) {
          assertThat(row.getString(i + 1)).isEqualTo(all.get(i).endsWith("a") ? "bound" : null);
        }
      }
    }
  }

  @Test
  void refusesASecondStatementButNotATriggersBody() throws Exception {
    assertThatThrownBy(() -> new SqliteText("delete from a; delete from b", Set.of()))
        .hasMessageContaining("several statements");
    String trigger = "create trigger t after insert on a begin delete from b; end; -- done";
    assertThat(new SqliteText(trigger, Set.of()).sql).isEqualTo(trigger);
  }
}
