package io.baton.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** An immutable value for a bind variable. A null argument gives {@link #NULL}; text is UTF-8. */
public final class BindValue {
  private static final int STRING = 1;
  private static final int INTEGER = 2;
  private static final int DOUBLE = 3;
  private static final int BLOB = 4;
  private static final int CLOB = 5;
  private static final int DATE = 7;
  private static final int ARRAY = 10;
  private static final int ABSENT = -1;
  private static final int HOUR_OFFSET = 8;

  /** SQL's NULL, which has no type. */
  public static final BindValue NULL = new BindValue(new WireOutput(2).u16(0));

  private final byte[] encoded;

  private BindValue(WireOutput encoding) {
    this.encoded = encoding.toByteArray();
  }

  public static BindValue text(@Nullable String value) {
    return string(STRING, value);
  }

  /** Text that is already in the database's character set. */
  public static BindValue encodedText(byte @Nullable [] value) {
    return bytes(STRING, value);
  }

  public static BindValue integer(long value) {
    return new BindValue(new WireOutput(10).u16(INTEGER).u64(value));
  }

  public static BindValue decimal(double value) {
    return decimal(value, 0, 0);
  }

  /** A number with hints for databases that take it as text; 0 and 0 mean no hint. */
  public static BindValue decimal(double value, int precision, int scale) {
    if (precision < 0 || scale < 0) {
      throw new IllegalArgumentException("Precision and scale cannot be negative.");
    }
    return new BindValue(new WireOutput(18).u16(DOUBLE).f64(value).u32(precision).u32(scale));
  }

  public static BindValue blob(byte @Nullable [] value) {
    return bytes(BLOB, value);
  }

  public static BindValue clob(@Nullable String value) {
    return string(CLOB, value);
  }

  /** An array written as text, such as <code>{1,2,3}</code>. */
  public static BindValue array(@Nullable String value) {
    return string(ARRAY, value);
  }

  public static BindValue date(@Nullable LocalDate value) {
    return value == null ? NULL : dateTime(value, null, "");
  }

  public static BindValue time(@Nullable LocalTime value) {
    return value == null ? NULL : dateTime(null, value, "");
  }

  public static BindValue timestamp(@Nullable LocalDateTime value) {
    return timestamp(value, "");
  }

  /** A date and time, to the microsecond, in a zone such as {@code UTC} or {@code +02:00}. */
  public static BindValue timestamp(@Nullable LocalDateTime value, String zone) {
    return value == null ? NULL : dateTime(value.toLocalDate(), value.toLocalTime(), zone);
  }

  /**
   * A date bind by its parts, for what {@code java.time} cannot say, such as a negative interval. A
   * part that is -1 is not given.
   */
  public static BindValue dateParts(
      int year,
      int month,
      int day,
      int hour,
      int minute,
      int second,
      int microsecond,
      String zone,
      boolean negative) {
    WireOutput out = new WireOutput(32).u16(DATE);
    for (int part : new int[] {year, month, day, hour, minute, second}) {
      if (part < ABSENT || part > Short.MAX_VALUE) {
        throw new IllegalArgumentException("A part of a date must be from 0 to 32767, or -1.");
      }
      out.u16(part);
    }
    byte[] zoneName = WireOutput.fitting16("The time zone", zone.getBytes(UTF_8));
    return new BindValue(out.u32(microsecond).str16(zoneName).bool(negative));
  }

  private static BindValue dateTime(
      @Nullable LocalDate date, @Nullable LocalTime time, String zone) {
    if (date != null && date.getYear() < 0) {
      throw new IllegalArgumentException("The protocol has no negative years; bind it as text.");
    }
    return dateParts(
        date == null ? ABSENT : date.getYear(),
        date == null ? ABSENT : date.getMonthValue(),
        date == null ? ABSENT : date.getDayOfMonth(),
        time == null ? ABSENT : time.getHour(),
        time == null ? ABSENT : time.getMinute(),
        time == null ? ABSENT : time.getSecond(),
        time == null ? ABSENT : time.getNano() / 1000,
        zone,
        false);
  }

  private static BindValue string(int type, @Nullable String value) {
    return bytes(type, value == null ? null : value.getBytes(UTF_8));
  }

  private static BindValue bytes(int type, byte @Nullable [] value) {
    return value == null
        ? NULL
        : new BindValue(new WireOutput(6 + value.length).u16(type).str32(value));
  }

  /** The encoding as an input-output bind, in which text fills a buffer of fixed size. */
  byte[] asInputOutput(int capacity) {
    ByteBuffer value = ByteBuffer.wrap(encoded.clone());
    int type = value.getShort();
    return switch (type) {
      case 0 -> new WireOutput(6).u16(type).u32(capacity).toByteArray();
      case STRING -> {
        int length = value.getInt();
        byte[] padded = new byte[Math.max(length, capacity)];
        value.get(padded, 0, length);
        yield new WireOutput(6 + padded.length).u16(type).str32(padded).toByteArray();
      }
      case INTEGER, DOUBLE -> encoded;
      case DATE -> {
        // Version 3 of the protocol has the minute before the hour here.
        short hour = value.getShort(HOUR_OFFSET);
        short minute = value.getShort(HOUR_OFFSET + 2);
        yield value.putShort(HOUR_OFFSET, minute).putShort(HOUR_OFFSET + 2, hour).array();
      }
      default ->
          throw new IllegalArgumentException(
              "An input-output bind cannot be a blob, a clob or an array.");
    };
  }

  void writeTo(WireOutput out) {
    out.raw(encoded);
  }
}
