package io.baton.testkit;

import static io.baton.testkit.Checks.INSERT;
import static io.baton.testkit.Checks.NON_LATIN;
import static io.baton.testkit.Checks.blob;
import static io.baton.testkit.Checks.clob;
import static io.baton.testkit.Checks.everyByte;
import static io.baton.testkit.Checks.ids;
import static io.baton.testkit.Checks.integer;
import static io.baton.testkit.Checks.text;
import static io.baton.testkit.Checks.trimmed;
import static io.baton.testkit.Checks.values;
import static io.baton.testkit.Rig.ITEMS;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.Bind;
import io.baton.core.connection.DateValue;
import io.baton.rudiments.Utf8;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Input binds, both real and written as literals. */
interface BindContract {
  String BY_VALUE = "select * from " + ITEMS + " where val = ?";

  @Test
  default void saysWhetherItTakesBinds(Rig rig) throws Exception {
    assertThat(rig.logIn().cursor().spi().supportsBinds()).isEqualTo(rig.has(Feature.BINDS));
  }

  @Test
  default void queryRunsAgainWithOtherValues(Rig rig) throws Exception {
    rig.items(3);
    TestCursor cursor = rig.logIn().cursor();
    // Some drivers change their ways after a few executions.
    for (int i = 0; i < 12; i++) {
      String id = Integer.toString(i % 3 + 1);
      assertThat(ids(cursor.run(BY_VALUE, text("item " + id)).rest())).containsExactly(id);
    }
  }

  @Test
  default void hostileTextIsOnlyAValue(Rig rig) throws Exception {
    String[] texts = {
      "it's",
      "' or '1'='1",
      "\\' or 1=1 -- ",
      "ends with \\",
      "a\\nb",
      "'; drop table x; --",
      "? :a $1 @b",
      "/* {fn now()} */",
      "\"two\"\nlines",
      "$$ %_",
      NON_LATIN
    };
    rig.table(ValueType.TEXT, texts);
    TestCursor cursor = rig.logIn().cursor();
    for (String hostile : texts) {
      assertThat(values(cursor.run(BY_VALUE, text(hostile)).rest())).containsExactly(hostile);
      assertThat(values(cursor.run(BY_VALUE, List.of(text(hostile)), true).rest()))
          .as("as a literal")
          .containsExactly(hostile);
    }
  }

  @Test
  default void bindsComeInAnyOrder(Rig rig) throws Exception {
    rig.needs(Feature.WRITES, Feature.BINDS);
    String all = rig.items(0);
    TestSession session = rig.logIn();
    TestCursor cursor = session.cursor();
    boolean byName = session.connection().cursorBindFormat().endsWith("*");
    String first = byName ? "first" : "1";
    String second = byName ? "second" : "2";
    cursor.runAsWritten(
        INSERT.replace("?, ?", cursor.marker(first) + ", " + cursor.marker(second)),
        List.of(Bind.ofString(second, "seven"), Bind.ofInteger(first, 7)),
        List.of());
    assertThat(session.rows(all)).isEqualTo(List.of(List.of("7", "seven")));
  }

  @Test
  default void bindsIntegers(Rig rig) throws Exception {
    assertThat(stored(rig, ValueType.BIGINT, integer(Long.MAX_VALUE), integer(-5), Bind.ofNull("")))
        .containsExactly("9223372036854775807", "-5", null);
  }

  @Test
  default void negativeLiteralDoesNotStartAComment(Rig rig) throws Exception {
    rig.needs(Feature.WRITES);
    rig.items(6);
    String query = "select * from " + ITEMS + " where id = 1-?";
    assertThat(ids(rig.logIn().cursor().run(query, List.of(integer(-5)), true).rest()))
        .containsExactly("6");
  }

  @Test
  default void bindsDoubles(Rig rig) throws Exception {
    assertThat(
            stored(
                rig,
                ValueType.DOUBLE,
                Bind.ofDouble("", -1234.5678901, 0, 0),
                Bind.ofDouble("", 2.25, 3, 2),
                Bind.ofDouble("", 1e20, 0, 0)))
        .extracting(field -> Double.parseDouble(requireNonNull(field)))
        .containsExactly(-1234.5678901, 2.25, 1e20);
  }

  @Test
  default void bindsTextsArraysAndNulls(Rig rig) throws Exception {
    Bind array = Bind.ofBytes("", Bind.Type.ARRAY, Utf8.encode("{1,2,3}"));
    assertThat(stored(rig, ValueType.TEXT, Bind.ofNull(""), text(NON_LATIN), array, text("x")))
        .containsExactly(null, NON_LATIN, "{1,2,3}", "x");
  }

  @Test
  default void bindsBlobs(Rig rig) throws Exception {
    rig.needs(Feature.LOBS);
    assertThat(stored(rig, ValueType.BLOB, blob(everyByte()), Bind.ofNull("")))
        .extracting(Checks::hex)
        .containsExactly(HexFormat.of().formatHex(everyByte()), null);
  }

  @Test
  default void bindsClobs(Rig rig) throws Exception {
    rig.needs(Feature.LOBS);
    assertThat(stored(rig, ValueType.CLOB, clob(NON_LATIN), Bind.ofNull("")))
        .containsExactly(NON_LATIN, null);
  }

  @Test
  default void bindsDates(Rig rig) throws Exception {
    assertMomentStored(rig, ValueType.DATE, new DateValue(2001, 2, 3, -1, -1, -1, -1, "", false));
  }

  @Test
  default void bindsTimes(Rig rig) throws Exception {
    rig.needs(Feature.TIMES);
    assertMomentStored(rig, ValueType.TIME, new DateValue(-1, -1, -1, 4, 5, 6, -1, "", false));
  }

  @Test
  default void bindsTimestampsThatTheJvmZoneSkips(Rig rig) throws Exception {
    assertMomentStored(
        rig, ValueType.TIMESTAMP, new DateValue(2021, 9, 26, 3, 0, 6, 123_400, "", false));
  }

  private static void assertMomentStored(Rig rig, ValueType type, DateValue moment)
      throws Exception {
    assertThat(stored(rig, type, Bind.ofDate("", moment)))
        .extracting(Checks::trimmed)
        .containsExactly(trimmed(rig.sql().asRead(type, moment.toString())));
  }

  /** Inserts each value through one statement and reads it back; literals must give the same. */
  private static List<@Nullable String> stored(Rig rig, ValueType type, Bind... binds)
      throws Exception {
    rig.needs(Feature.WRITES);
    rig.useOddZoneAndLocale();
    String all = rig.table(type);
    TestCursor cursor = rig.logIn().cursor();
    int id = 0;
    for (Bind bind : binds) {
      cursor.run(INSERT, integer(++id), bind);
    }
    for (Bind bind : binds) {
      cursor.run(INSERT, List.of(integer(++id), bind), true);
    }
    List<@Nullable String> read = values(cursor.run(all).rest());
    List<@Nullable String> bound = read.subList(0, binds.length);
    assertThat(read.subList(binds.length, read.size())).as("as literals").isEqualTo(bound);
    return bound;
  }
}
