package io.baton.testkit;

import static io.baton.testkit.Rig.ITEMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What a result says of its columns. */
interface ColumnContract {
  @Test
  default void columnsHaveNamesAndTypes(Rig rig) throws Exception {
    rig.useOddZoneAndLocale();
    List<Column> columns = columns(rig, ValueType.TEXT, "a");
    assertThat(columns)
        .extracting(column -> column.name().toLowerCase(Locale.ROOT))
        .containsExactly("id", "val");
    assertThat(columns.get(1).type()).matches("[A-Z0-9_ ]*(CHAR|STRING|TEXT).*");
    assertThat(columns.get(1).is(Column.Flag.BINARY)).as("whether text is binary").isFalse();
    if (rig.has(Feature.COLUMN_TYPES)) {
      assertThat(columns.get(0).type()).matches("[A-Z0-9_ ]*(INT|LONG|NUM|DEC).*");
    }
  }

  @Test
  default void binaryColumnSaysSo(Rig rig) throws Exception {
    rig.needs(Feature.BINARY_DATA, Feature.COLUMN_TYPES);
    assertThat(columns(rig, ValueType.BINARY, "00ff").get(1))
        .matches(
            column -> column.is(Column.Flag.BINARY) || column.type().matches("BLOB|BYTEA"),
            "flagged or named as binary");
  }

  @Test
  default void textColumnHasItsLength(Rig rig) throws Exception {
    rig.needs(Feature.COLUMN_SIZES);
    assertThat(columns(rig, ValueType.TEXT, "a").get(1).length())
        .as("200 characters, which may be counted in bytes")
        .isBetween(200, 800);
  }

  @Test
  default void decimalColumnHasItsPrecisionAndScale(Rig rig) throws Exception {
    rig.needs(Feature.COLUMN_SIZES, Feature.EXACT_DECIMALS);
    Column decimal = columns(rig, ValueType.DECIMAL, "1.5").get(1);
    assertThat(List.of(decimal.precision(), decimal.scale())).containsExactly(18, 4);
  }

  @Test
  default void columnsNameTheirTable(Rig rig) throws Exception {
    rig.needs(Feature.COLUMN_TABLES);
    assertThat(columns(rig, ValueType.TEXT, "a").get(1).table()).isEqualToIgnoringCase(ITEMS);
  }

  @Test
  default void columnFlagsAreNeverWrong(Rig rig) throws Exception {
    List<Column> columns = columns(rig, ValueType.TEXT, "a");
    assertThat(Arrays.stream(Column.Flag.values()).filter(columns.get(1)::is))
        .as("the flags of a plain column")
        .containsExactly(Column.Flag.NULLABLE);
    if (rig.has(Feature.COLUMN_NULLABILITY)) {
      assertThat(columns.get(0).is(Column.Flag.NULLABLE)).as("a key being nullable").isFalse();
    }
    if (rig.has(Feature.COLUMN_KEYS)) {
      assertThat(columns.get(0).is(Column.Flag.PRIMARY_KEY)).as("the primary key's flag").isTrue();
    }
  }

  @Test
  default void identityColumnSaysSo(Rig rig) throws Exception {
    rig.needs(Feature.COLUMN_AUTO_INCREMENT);
    String table = rig.create(rig.sql().identityTable(ITEMS));
    assertThat(rig.logIn().open(rig.sql().selectAll(table)).columns())
        .extracting(column -> column.is(Column.Flag.AUTO_INCREMENT))
        .containsExactly(true, false);
  }

  private static List<Column> columns(Rig rig, ValueType type, String value) throws Exception {
    String all = rig.table(type, value);
    return rig.logIn().open(all).columns();
  }
}
