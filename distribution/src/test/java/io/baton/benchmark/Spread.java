package io.baton.benchmark;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** The median and the range of some rounds. */
record Spread(double median, double least, double most) {
  static Spread of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return new Spread(sorted[sorted.length / 2], sorted[0], sorted[sorted.length - 1]);
  }

  /** {@code number} is the format of one number. */
  String format(String number) {
    return String.format(
        Locale.ROOT, number + " (" + number + " to " + number + ")", median, least, most);
  }
}
