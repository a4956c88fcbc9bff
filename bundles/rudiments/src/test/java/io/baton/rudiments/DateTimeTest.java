package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTimeTest {
  private static final String FULL = "YYYY-MM-DD HH24:MI:SS.FFFFFF";
  private static final DateTimeParser PLAIN = new DateTimeParser(false, false, "/-.:");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-03-04 15:06:07.25   | 2024-03-04 15:06:07.250000
          03.04.2024               | 2024-03-04 00:00:00.000000
          2024:03:04               | 2024-03-04 00:00:00.000000
          03:04:2024               | 2024-04-03 00:00:00.000000
          04-MAR-24                | 0024-03-04 00:00:00.000000
          Mar  4 2024 3:06:07:250PM | 2024-03-04 15:06:07.250000
          Mon, 4 Mar 2024 15:06:07 | 2024-03-04 15:06:07.000000
          3/4/2024 1:03:04 PM      | 2024-03-04 13:03:04.000000
          0000-00-00               | 0000-00-00 00:00:00.000000
          12:30:00AM               | 0001-01-01 00:30:00.000000
          838:59:59                | 0001-01-01 838:59:59.000000
          -10:00                   | 0001-01-01 -10:00:00.000000
          """)
  void readsWhatDatabasesPrint(String text, String expected) {
    assertThat(PLAIN.parse(text).map(parts -> parts.formatAs(FULL))).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "12.5",
        "2024-03-04T15:06:07",
        "2024-03-04 15:06:07+02",
        "2024-03-04 15:06:07 UTC",
        "4 Cats 2024",
        "10.0.0.1",
        "2024-03/04"
      })
  void otherTextIsNoDate(String text) {
    assertThat(PLAIN.parse(text)).isEmpty();
  }

  @Test
  void orderAndDelimitersAreTheCallersChoice() {
    var european = new DateTimeParser(true, false, "/");
    var april3 = new DateTimeParts(2024, 4, 3, -1, -1, -1, -1, false);
    assertThat(european.parse("03/04/2024")).contains(april3);
    assertThat(european.parse("2024/04/03")).contains(april3);
    assertThat(european.parse("03.04.2024")).isEmpty();
    assertThat(new DateTimeParser(false, true, "-").parse("2024-03-04")).contains(april3);
  }

  @Test
  void formatsEveryToken() {
    var date = new DateTimeParts(2024, 3, 4, 15, 6, 7, 250000, false);
    assertThat(date.formatAs("D-MON-YY Month Mon HH:MI:SS.FFF AM; YYYYMMDD HH24 F!"))
        .isEqualTo("4-MAR-24 March Mar 03:06:07.250 PM; 20240304 15 2!");
  }

  @Property(seed = "11", tries = 200)
  void readsBackWhatItFormats(
      @ForAll @IntRange(max = 9999) int year,
      @ForAll @IntRange(min = 1, max = 12) int month,
      @ForAll @IntRange(min = 1, max = 31) int day,
      @ForAll @IntRange(max = 86_399) int time,
      @ForAll @IntRange(max = 999_999) int micros) {
    var parts =
        new DateTimeParts(year, month, day, time / 3600, time / 60 % 60, time % 60, micros, false);
    for (String date : new String[] {"YYYY-MM-DD", "MM/D/YYYY", "DD-MON-YYYY", "Month D, YYYY"}) {
      assertThat(PLAIN.parse(parts.formatAs(date + " HH24:MI:SS.FFFFFF"))).contains(parts);
      assertThat(PLAIN.parse(parts.formatAs(date + " HH:MI:SS.FFFFFF AM"))).contains(parts);
    }
  }

  @Property(seed = "12")
  void whateverIsReadCanBeFormatted(
      @ForAll @StringLength(max = 9) @Chars({'0', '1', '9', '5', ':', '-', ' '}) String text) {
    assertThat(PLAIN.parse(text).stream())
        .allSatisfy(parts -> assertThat(parts.formatAs(FULL + " Mon")).isNotBlank())
        .allMatch(parts -> parts.hasDate() || parts.hasTime());
  }
}
