package io.baton.core.connection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DateValueTest {
  @Test
  void printsOnlyThePartsGiven() {
    assertThat(new DateValue(2001, 2, 3, 4, 5, 6, 7, "UTC", false))
        .hasToString("2001-02-03 04:05:06.000007");
    assertThat(new DateValue(2001, 2, 3, -1, -1, -1, -1, "", false)).hasToString("2001-02-03");
    assertThat(new DateValue(-1, -1, -1, 10, 0, -1, 0, "", true)).hasToString("-10:00:00");
  }
}
