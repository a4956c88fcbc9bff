package io.baton.rudiments;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times in the forms that databases print, such as {@code 2024-03-04 15:06:07.25},
 * {@code 3/4/2024 1:03 PM}, {@code 04-MAR-24} and {@code Mon, 4 Mar 2024}. A text with a time zone
 * is not read, since the zone would be lost. Thread-safe.
 */
public final class DateTimeParser {
  /** All the characters that can separate the parts of a date. */
  public static final String DELIMITERS = "/-.:";

  /** No longer text is a date. */
  public static final int MAX_LENGTH = 64;

  private record Day(int year, int month, int day, int textEnd) {}

  private static final Day NO_DAY = new Day(-1, -1, -1, 0);
  private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final String THEN_TIME = "(?: +|\\z)";
  private static final Pattern DELIMITED =
      Pattern.compile("(\\d{1,4})([-/.:])(\\d{1,2}|[A-Za-z]{3,9})\\2(\\d{1,4})" + THEN_TIME);
  private static final Pattern SPELT =
      Pattern.compile(
          WEEKDAY
              + "(?:([a-z]{3,9}) +(\\d{1,2}),?|(\\d{1,2}) +([a-z]{3,9})) +(\\d{1,4})"
              + THEN_TIME);
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(-)?(\\d{1,3}):(\\d{1,2})(?::(\\d{1,2})(?:([.:])(\\d{1,12}))?)? *(?:([ap])m)?");

  private final boolean dayFirst;
  private final boolean dayFirstAfterYear;
  private final String delimiters;

  /**
   * Makes a parser for one way of writing dates.
   *
   * @param dayFirst the day comes before the month when the year is last
   * @param dayFirstAfterYear the same when the year is first
   * @param delimiters those of {@link #DELIMITERS} that make a date
   */
  public DateTimeParser(boolean dayFirst, boolean dayFirstAfterYear, String delimiters) {
    this.dayFirst = dayFirst;
    this.dayFirstAfterYear = dayFirstAfterYear;
    this.delimiters = delimiters;
  }

  /** Empty unless the whole text, blanks around it aside, is a date, a time or both. */
  public Optional<DateTimeParts> parse(String value) {
    if (value.length() > MAX_LENGTH || value.isBlank()) {
      return Optional.empty();
    }
    String text = value.strip();
    Day date = date(text);
    if (date.textEnd == text.length()) {
      return Optional.of(new DateTimeParts(date.year, date.month, date.day, -1, -1, -1, -1, false));
    }
    Matcher time = TIME.matcher(text).region(date.textEnd, text.length());
    if (!time.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new DateTimeParts(
            date.year,
            date.month,
            date.day,
            hour(number(time.group(2)), time.group(7)),
            number(time.group(3)),
            number(time.group(4)),
            microsecond(time.group(5), time.group(6)),
            time.group(1) != null));
  }

  private Day date(String text) {
    Matcher date = DELIMITED.matcher(text);
    if (date.lookingAt()) {
      return delimiters.contains(date.group(2)) ? delimited(date) : NO_DAY;
    }
    if (!date.usePattern(SPELT).lookingAt()) {
      return NO_DAY;
    }
    boolean monthFirst = date.group(1) != null;
    int day = number(date.group(monthFirst ? 2 : 3));
    return named(number(date.group(5)), date.group(monthFirst ? 1 : 4), day, date.end());
  }

  private Day delimited(Matcher date) {
    int first = number(date.group(1));
    int last = number(date.group(4));
    boolean colons = date.group(2).equals(":");
    boolean yearFirst = date.group(1).length() > (colons ? 3 : 2);
    int year = yearFirst ? first : last;
    if (Character.isLetter(date.group(3).charAt(0))) {
      return named(year, date.group(3), yearFirst ? last : first, date.end());
    }
    if (colons && !yearFirst && date.group(4).length() < 4) {
      // Only a year of four digits tells such a date from a time.
      return NO_DAY;
    }
    int middle = number(date.group(3));
    int earlier = yearFirst ? middle : first;
    int later = yearFirst ? last : middle;
    boolean swapped = yearFirst ? dayFirstAfterYear : (dayFirst || colons);
    return new Day(year, swapped ? later : earlier, swapped ? earlier : later, date.end());
  }

  private static Day named(int year, String month, int day, int textEnd) {
    for (int i = 0; i < DateTimeParts.MONTHS.size(); i++) {
      String name = DateTimeParts.MONTHS.get(i);
      if (month.equalsIgnoreCase(name) || month.equalsIgnoreCase(name.substring(0, 3))) {
        return new Day(year, i + 1, day, textEnd);
      }
    }
    return NO_DAY;
  }

  private static int hour(int written, @Nullable String halfOfDay) {
    if (halfOfDay == null || written > 12) {
      return written;
    }
    return written % 12 + (halfOfDay.equalsIgnoreCase("p") ? 12 : 0);
  }

  private static int microsecond(@Nullable String separator, @Nullable String digits) {
    if (digits == null) {
      return -1;
    }
    // After a colon, Sybase and SQL Server count milliseconds.
    return ":".equals(separator) && digits.length() <= 3
        ? number(digits) * 1000
        : number((digits + "00000").substring(0, 6));
  }

  private static int number(@Nullable String digits) {
    return digits == null ? -1 : Integer.parseInt(digits);
  }
}
