package io.baton.rudiments;

import java.util.List;
import java.util.Locale;

/**
 * A date, a time or both, as {@link DateTimeParser} reads them. A part that was not given is -1,
 * and none is checked against the calendar.
 *
 * @param negative for a span of time such as {@code -10:00}
 */
public record DateTimeParts(
    int year,
    int month,
    int day,
    int hour,
    int minute,
    int second,
    int microsecond,
    boolean negative) {

  static final List<String> MONTHS =
      List.of(
          "January February March April May June July August September October November December"
              .split(" ", -1));

  // A token comes before any that it starts with.
  private static final List<String> TOKENS =
      List.of(
          "YYYY YY MM MON Month Mon DD D HH24 HH AM MI SS FFFFFF FFFFF FFFF FFF FF F"
              .split(" ", -1));

  public boolean hasDate() {
    return year >= 0 && month >= 0 && day >= 0;
  }

  public boolean hasTime() {
    return hour >= 0;
  }

  /**
   * Fills in the tokens {@code YYYY YY MM MON Mon Month DD D HH24 HH AM MI SS} and {@code F} to
   * {@code FFFFFF}, and copies the rest. Missing date parts print as 1, and missing time parts as
   * 0.
   */
  public String formatAs(String format) {
    var text = new StringBuilder();
    int position = 0;
    while (position < format.length()) {
      String token = tokenAt(format, position);
      if (token.isEmpty()) {
        text.append(format.charAt(position++));
      } else {
        text.append(part(token));
        position += token.length();
      }
    }
    return text.toString();
  }

  private static String tokenAt(String format, int position) {
    for (String token : TOKENS) {
      if (format.startsWith(token, position)) {
        return token;
      }
    }
    return "";
  }

  private String part(String token) {
    String sign = negative ? "-" : "";
    return switch (token) {
      case "YYYY" -> digits(orFirst(year), 4);
      case "YY" -> digits(orFirst(year) % 100, 2);
      case "MM" -> digits(orFirst(month), 2);
      case "MON" -> monthName(3).toUpperCase(Locale.ROOT);
      case "Mon" -> monthName(3);
      case "Month" -> monthName(Integer.MAX_VALUE);
      case "DD" -> digits(orFirst(day), 2);
      case "D" -> digits(orFirst(day), 1);
      case "HH24" -> sign + digits(hour, 2);
      case "HH" -> sign + digits(hour > 12 ? hour - 12 : hour, 2);
      case "AM" -> hour < 12 ? "AM" : "PM";
      case "MI" -> digits(minute, 2);
      case "SS" -> digits(second, 2);
      default -> digits(microsecond, 6).substring(0, token.length());
    };
  }

  /** A month that has no name prints as its number. */
  private String monthName(int maxLength) {
    if (month == 0 || month > MONTHS.size()) {
      return digits(month, 2);
    }
    String name = MONTHS.get(orFirst(month) - 1);
    return name.substring(0, Math.min(maxLength, name.length()));
  }

  private static int orFirst(int part) {
    return part < 0 ? 1 : part;
  }

  private static String digits(int value, int width) {
    String digits = Integer.toString(Math.max(value, 0));
    return "0".repeat(Math.max(width - digits.length(), 0)) + digits;
  }
}
