package io.baton.core.connection;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.Utf8;

/**
 * A value for one bind variable. Its name has no marker ({@code id}, not {@code :id}); a position
 * is the name {@code 1}, {@code 2} and so on. Byte arrays are shared, not copied: nobody changes
 * them.
 */
public final class Bind {
  /** What a client bound. Later releases may add constants; {@link #text} serves for any. */
  public enum Type {
    NULL,
    STRING,
    INTEGER,
    DOUBLE,
    BLOB,
    CLOB,
    DATE,
    /** Text such as <code>{1,2,3}</code>. */
    ARRAY
  }

  private record Decimal(double value, int precision, int scale) {}

  private static final int MAX_POSITION_DIGITS = 9;

  private final String name;
  private final Type type;
  private final Object value;

  private Bind(String name, Type type, Object value) {
    this.name = name;
    this.type = type;
    this.value = value;
  }

  public static Bind ofNull(String name) {
    return new Bind(name, Type.NULL, "");
  }

  /** A string, BLOB, CLOB or array. */
  public static Bind ofBytes(String name, Type type, byte[] bytes) {
    if (type != Type.STRING && type != Type.BLOB && type != Type.CLOB && type != Type.ARRAY) {
      throw new IllegalArgumentException(type + " is not held as bytes");
    }
    return new Bind(name, type, bytes);
  }

  public static Bind ofString(String name, String text) {
    return new Bind(name, Type.STRING, Utf8.encode(text));
  }

  public static Bind ofInteger(String name, long value) {
    return new Bind(name, Type.INTEGER, value);
  }

  /** Precision and scale are the client's hints, and both 0 if it gave none. */
  public static Bind ofDouble(String name, double value, int precision, int scale) {
    return new Bind(name, Type.DOUBLE, new Decimal(value, precision, scale));
  }

  public static Bind ofDate(String name, DateValue date) {
    return new Bind(name, Type.DATE, date);
  }

  /** The same value under another name. */
  public Bind named(String otherName) {
    return new Bind(otherName, type, value);
  }

  public String name() {
    return name;
  }

  /** The name as a position counted from 1, or 0 if it is not a number. */
  public int position() {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return 0;
      }
    }
    return name.isEmpty() || name.length() > MAX_POSITION_DIGITS ? 0 : Integer.parseInt(name);
  }

  /** As {@link #position}, for databases that know variables by position alone. */
  public int requiredPosition() throws BatonException {
    int position = position();
    if (position == 0) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "This database takes binds by position (1, 2, ...), not by a name such as '%s'. Set translatebindvariables=\"yes\" to use names."
              .formatted(name));
    }
    return position;
  }

  public Type type() {
    return type;
  }

  /** The bytes as the client sent them; for numbers and dates, the bytes of {@link #text}. */
  public byte[] bytes() {
    return value instanceof byte[] bytes ? bytes : Utf8.encode(text());
  }

  /** The value as text, decoded by {@link Utf8}; empty for NULL. */
  public String text() {
    if (value instanceof byte[] bytes) {
      return Utf8.decode(bytes);
    }
    return value instanceof Decimal decimal ? Double.toString(decimal.value) : value.toString();
  }

  /** Only for {@link Type#INTEGER}. */
  public long longValue() {
    return (Long) value;
  }

  /** Only for {@link Type#DOUBLE}. */
  public double doubleValue() {
    return ((Decimal) value).value;
  }

  /** Only for {@link Type#DOUBLE}. */
  public int precision() {
    return ((Decimal) value).precision;
  }

  /** Only for {@link Type#DOUBLE}. */
  public int scale() {
    return ((Decimal) value).scale;
  }

  /** Only for {@link Type#DATE}. */
  public DateValue date() {
    return (DateValue) value;
  }

  /** Leaves out the value, which may be secret. */
  @Override
  public String toString() {
    return name + " (" + type + ")";
  }
}
