package io.baton.core.connection;

import java.util.Locale;
import java.util.StringJoiner;

/**
 * A date, a time, both, or an interval. A negative component was not given.
 *
 * @param timeZone empty if none was given
 * @param negative for intervals
 */
public record DateValue(
    int year,
    int month,
    int day,
    int hour,
    int minute,
    int second,
    int microsecond,
    String timeZone,
    boolean negative) {

  public boolean hasDate() {
    return year >= 0 && month >= 0 && day >= 0;
  }

  public boolean hasTime() {
    return hour >= 0;
  }

  /** {@code YYYY-MM-DD HH:MM:SS.uuuuuu}, with only the parts that were given and no zone. */
  @Override
  public String toString() {
    var text = new StringJoiner(" ");
    if (hasDate()) {
      text.add(String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day));
    }
    if (hasTime()) {
      String sign = negative ? "-" : "";
      String fraction = microsecond > 0 ? String.format(Locale.ROOT, ".%06d", microsecond) : "";
      text.add(
          String.format(
              Locale.ROOT,
              "%s%02d:%02d:%02d%s",
              sign,
              hour,
              Math.max(minute, 0),
              Math.max(second, 0),
              fraction));
    }
    return text.toString();
  }
}
