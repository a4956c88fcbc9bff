package io.baton.dialect;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Dates for drivers that lack {@code java.time}, kept clear of the JVM's zone all the same. */
final class LegacyDates {
  private LegacyDates() {}

  static void bind(PreparedStatement target, int index, Object value) throws SQLException {
    Calendar utc = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
    if (value instanceof LocalDate date) {
      target.setDate(index, new java.sql.Date(millis(date.atStartOfDay(), utc)), utc);
    } else if (value instanceof LocalTime time) {
      target.setTime(index, new Time(millis(LocalDate.EPOCH.atTime(time), utc)), utc);
    } else if (value instanceof LocalDateTime moment) {
      var timestamp = new Timestamp(millis(moment, utc));
      timestamp.setNanos(moment.get(ChronoField.NANO_OF_SECOND));
      target.setTimestamp(index, timestamp, utc);
    } else {
      target.setString(index, value.toString());
    }
  }

  /** By the calendar's own fields, which before 1582 are not those of {@code java.time}. */
  private static long millis(LocalDateTime moment, Calendar calendar) {
    calendar.clear();
    calendar.set(
        moment.getYear(),
        moment.getMonthValue() - 1,
        moment.getDayOfMonth(),
        moment.getHour(),
        moment.getMinute(),
        moment.getSecond());
    return calendar.getTimeInMillis();
  }

  /** As text, a date alone follows the driver's locale, while a time or timestamp does not. */
  static @Nullable String read(ResultSet row, int index, int type) throws SQLException {
    if (type != Types.DATE) {
      return row.getString(index);
    }
    java.sql.Date date = row.getDate(index);
    return date == null ? null : date.toLocalDate().toString();
  }
}
