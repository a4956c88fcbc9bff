package io.baton.testkit;

import static io.baton.testkit.Checks.NON_LATIN;
import static io.baton.testkit.Checks.everyByte;
import static io.baton.testkit.Checks.hex;
import static io.baton.testkit.Checks.noise;
import static io.baton.testkit.Checks.sameBytes;
import static io.baton.testkit.Checks.values;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.rudiments.Utf8;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Values arrive as the database holds them, whatever the JVM's zone and locale. */
interface ValueContract {
  @Test
  default void decimalsAreExact(Rig rig) throws Exception {
    rig.needs(Feature.EXACT_DECIMALS);
    String[] decimals = {"12345678901234.5678", "-0.0001", "100.5000", "0.0000"};
    assertThat(read(rig, ValueType.DECIMAL, decimals))
        .isEqualTo(expected(rig, ValueType.DECIMAL, decimals));
  }

  @Test
  default void datesAreExact(Rig rig) throws Exception {
    assertMoments(rig, ValueType.DATE, "2001-02-03", "1600-02-29", "9999-12-31");
  }

  @Test
  default void timesAreExact(Rig rig) throws Exception {
    rig.needs(Feature.TIMES);
    assertMoments(rig, ValueType.TIME, "00:00:00", "04:05:00", "23:59:59");
  }

  @Test
  default void timestampsAreExact(Rig rig) throws Exception {
    // The JVM's zone skips the second of these, and passes the third twice.
    assertMoments(
        rig,
        ValueType.TIMESTAMP,
        "2001-02-03 04:05:06.0123",
        "2021-09-26 03:00:00",
        "2021-04-04 03:00:00");
  }

  @Test
  default void zonedTimestampsKeepTheirInstant(Rig rig) throws Exception {
    rig.needs(Feature.TIME_ZONES);
    assertThat(read(rig, ValueType.ZONED_TIMESTAMP, "2001-02-03 04:05:06+05:30"))
        .extracting(field -> instant(requireNonNull(field)))
        .containsExactly(Instant.parse("2001-02-02T22:35:06Z"));
  }

  private static Instant instant(String zoned) {
    return OffsetDateTime.parse(zoned.replaceFirst(" ", "T").replace(" ", "")).toInstant();
  }

  @Test
  default void textOfAnyScriptIsExact(Rig rig) throws Exception {
    String[] texts = {NON_LATIN, " a, \"b\"\t\r\nc", "я".repeat(100)};
    assertThat(read(rig, ValueType.TEXT, texts)).containsExactly(texts);
  }

  @Test
  default void emptyTextIsNotNull(Rig rig) throws Exception {
    assertThat(read(rig, ValueType.TEXT, null, "", "NULL"))
        .containsExactly(null, rig.has(Feature.EMPTY_STRINGS) ? "" : null, "NULL");
  }

  @Test
  default void nullNumberIsNotZero(Rig rig) throws Exception {
    assertThat(read(rig, ValueType.INTEGER, "0", null, "-7")).containsExactly("0", null, "-7");
  }

  @Test
  default void binaryDataIsExact(Rig rig) throws Exception {
    rig.needs(Feature.BINARY_DATA);
    String bytes = HexFormat.of().formatHex(everyByte());
    String empty = rig.has(Feature.EMPTY_STRINGS) ? "" : null;
    assertThat(read(rig, ValueType.BINARY, bytes, null, empty))
        .extracting(Checks::hex)
        .containsExactly(bytes, null, empty);
  }

  @Test
  default void largeBlobArrivesWhole(Rig rig) throws Exception {
    rig.needs(Feature.LOBS);
    byte[] large = noise(3_000_001);
    List<@Nullable String> read = read(rig, ValueType.BLOB, HexFormat.of().formatHex(large), "01");
    sameBytes(read.get(0), large);
    assertThat(hex(read.get(1))).isEqualTo("01");
  }

  @Test
  default void largeClobArrivesWhole(Rig rig) throws Exception {
    rig.needs(Feature.LOBS);
    // Its odd length puts a character astride a buffer's end sooner or later.
    String large = "aя日😀.,".repeat(200_000) + "a😀".repeat(100_000);
    List<@Nullable String> read = read(rig, ValueType.CLOB, large, "small");
    sameBytes(read.get(0), Utf8.encode(large));
    assertThat(read.get(1)).isEqualTo("small");
  }

  private static void assertMoments(Rig rig, ValueType type, String... moments) throws Exception {
    assertThat(read(rig, type, moments))
        .extracting(Checks::trimmed)
        .isEqualTo(expected(rig, type, moments).stream().map(Checks::trimmed).toList());
  }

  private static List<String> expected(Rig rig, ValueType type, String... written) {
    return Arrays.stream(written).map(value -> rig.sql().asRead(type, value)).toList();
  }

  private static List<@Nullable String> read(Rig rig, ValueType type, @Nullable String... written)
      throws Exception {
    rig.useOddZoneAndLocale();
    String all = rig.table(type, written);
    return values(rig.logIn().rows(all));
  }
}
