package io.baton.server.session;

import io.baton.core.connection.DateValue;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Formats dates by the tokens of {@code fakeinputbindvariablesdateformat}. */
final class DateFormats {
  private static final Pattern TOKEN =
      Pattern.compile("YYYY|YY|MM|MON|Month|Mon|DD|D|HH24|HH|AM|MI|SS|F{1,6}");
  private static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");

  private DateFormats() {}

  /** Missing date parts print as 1, and missing time parts as 0. */
  static String format(DateValue date, String format) {
    return TOKEN.matcher(format).replaceAll(token -> part(date, token.group()));
  }

  private static String part(DateValue date, String token) {
    int year = date.year() < 0 ? 1 : date.year();
    int month = Math.max(date.month(), 1);
    String monthName = MONTHS.get((month - 1) % MONTHS.size());
    int day = Math.max(date.day(), 1);
    int hour = Math.max(date.hour(), 0);
    String sign = date.negative() ? "-" : "";
    return switch (token) {
      case "YYYY" -> digits(year, 4);
      case "YY" -> digits(year % 100, 2);
      case "MM" -> digits(month, 2);
      case "MON" -> monthName.substring(0, 3).toUpperCase(Locale.ROOT);
      case "Mon" -> monthName.substring(0, 3);
      case "Month" -> monthName;
      case "DD" -> digits(day, 2);
      case "D" -> digits(day, 1);
      case "HH24" -> sign + digits(hour, 2);
      case "HH" -> sign + digits(hour > 12 ? hour - 12 : hour, 2);
      case "AM" -> hour < 12 ? "AM" : "PM";
      case "MI" -> digits(date.minute(), 2);
      case "SS" -> digits(date.second(), 2);
      default -> digits(date.microsecond(), 6).substring(0, token.length());
    };
  }

  private static String digits(int value, int width) {
    return String.format(Locale.ROOT, "%0" + width + "d", Math.max(value, 0));
  }
}
