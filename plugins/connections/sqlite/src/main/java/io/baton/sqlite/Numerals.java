package io.baton.sqlite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes numbers as SQLite does, which takes it several times as long. */
final class Numerals {
  private static final int DECIMALS = 4;
  private static final long SCALE = 10_000;

  /** Beyond this, SQLite's text has digits that the shortest one lacks. */
  private static final double LARGEST = 1e7;

  private Numerals() {}

  static byte[] of(long value) {
    return Long.toString(value).getBytes(ISO_8859_1);
  }

  /** Null unless it is a number such as a price: not zero, not large, and of few decimals. */
  static byte @Nullable [] of(double value) {
    double size = Math.abs(value);
    long scaled = Math.round(size * SCALE);
    if (scaled == 0 || size >= LARGEST || (double) scaled / SCALE != size) {
      return null;
    }
    int decimals = DECIMALS;
    for (; decimals > 1 && scaled % 10 == 0; decimals--) {
      scaled /= 10;
    }
    var text = new byte[16];
    int at = text.length;
    for (int place = -decimals; place <= 0 || scaled > 0; place++, scaled /= 10) {
      if (place == 0) {
        text[--at] = '.';
      }
      text[--at] = (byte) ('0' + scaled % 10);
    }
    if (value < 0) {
      text[--at] = '-';
    }
    return Arrays.copyOfRange(text, at, text.length);
  }
}
