package io.baton.schedules;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The moments that a rule covers: years, months, days of month, days of week (1 is Sunday), times.
 */
final class When {
  private record Range(int first, int last) {}

  private static final Pattern NUMBER = Pattern.compile("(\\d{1,4})()");
  private static final Pattern TIME = Pattern.compile("(\\d\\d?)(?::([0-5]\\d))?");
  private static final int MINUTES_PER_HOUR = 60;
  private static final int TIMES = 4;
  private static final List<Range> ALLOWED =
      List.of(
          new Range(0, 9999),
          new Range(1, 12),
          new Range(1, 31),
          new Range(1, 7),
          new Range(0, 24 * MINUTES_PER_HOUR));

  private final List<List<Range>> fields = new ArrayList<>();

  /** Throws with what is wrong, as the rest of a sentence about the rule's tag. */
  When(String text) throws IllegalArgumentException {
    List<String> written = Pattern.compile("\\s+").splitAsStream(text.strip()).toList();
    if (written.size() != ALLOWED.size()) {
      throw new IllegalArgumentException(
          "needs five fields in 'when': years, months, days, weekdays and times");
    }
    for (int field = 0; field < written.size(); field++) {
      var ranges = new ArrayList<Range>();
      for (String item : written.get(field).split(",", -1)) {
        ranges.add(item.equals("*") ? ALLOWED.get(field) : range(item, field));
      }
      fields.add(ranges);
    }
  }

  private static Range range(String item, int field) {
    String[] ends = item.split("-", 2);
    var range = new Range(value(ends[0], field), value(ends[ends.length - 1], field));
    Range allowed = ALLOWED.get(field);
    if (range.first < allowed.first || range.last > allowed.last || range.first > range.last) {
      throw new IllegalArgumentException(
          "has '"
              + item
              + "' in 'when', which is out of range or runs backwards. Write a span that wraps around as two");
    }
    return range;
  }

  private static int value(String text, int field) {
    Matcher value = (field == TIMES ? TIME : NUMBER).matcher(text);
    if (!value.matches()) {
      return -1;
    }
    int number = Integer.parseInt(value.group(1));
    return field == TIMES
        ? number * MINUTES_PER_HOUR
            + (value.group(2) == null ? 0 : Integer.parseInt(value.group(2)))
        : number;
  }

  boolean covers(LocalDateTime moment) {
    List<Integer> values =
        List.of(
            moment.getYear(),
            moment.getMonthValue(),
            moment.getDayOfMonth(),
            moment.getDayOfWeek().getValue() % 7 + 1,
            moment.getHour() * MINUTES_PER_HOUR + moment.getMinute());
    return IntStream.range(0, values.size())
        .allMatch(
            i ->
                fields.get(i).stream()
                    .anyMatch(
                        range -> range.first <= values.get(i) && values.get(i) <= range.last));
  }
}
