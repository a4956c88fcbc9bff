package io.baton.firebird;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.baton.core.BatonException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseAddressTest {
  @ParameterizedTest
  @CsvSource({
    "/data/a.fdb,'',3050,/data/a.fdb", "employee,'',3050,employee", "c:\\a.fdb,'',3050,c:\\a.fdb",
    "db:c:\\a.fdb,db,3050,c:\\a.fdb", "db/gds_db:alias,db,3050,alias",
        "[::1]/3051:/a.fdb,::1,3051,/a.fdb",
    "inet://db:3051//a.fdb,db,3051,/a.fdb", "inet://alias,'',3050,alias"
  })
  void readsFirebirdsForms(String db, String host, int port, String path) throws BatonException {
    assertThat(DatabaseAddress.parse(db)).isEqualTo(new DatabaseAddress(host, port, path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "db:", "db/0:a", "db/70000:a", "db/x:a"})
  void refusesWhatIsIncomplete(String db) {
    assertThatThrownBy(() -> DatabaseAddress.parse(db))
        .isInstanceOf(BatonException.class)
        .hasMessageContaining("db");
  }

  @Property(seed = "1", tries = 300)
  void pathIsKeptWhateverItHolds(
      @ForAll("paths") String path, @ForAll @IntRange(min = 1, max = 65535) int port)
      throws BatonException {
    assertThat(DatabaseAddress.parse("db/" + port + ":" + path))
        .isEqualTo(new DatabaseAddress("db", port, path));
  }

  @Provide
  Arbitrary<String> paths() {
    return Arbitraries.strings().withChars("a1:/\\[].?").ofMinLength(1).ofMaxLength(10);
  }
}
