package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DateValue;
import io.baton.core.connection.OutputBind;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Converts an output to exactly the type that was asked for. A client trusts the server here, and a
 * value of another type, or too long for its buffer, would corrupt its memory.
 */
final class OutputValues {
  private static final DateValue NO_DATE = new DateValue(0, 0, 0, 0, 0, 0, 0, "", false);
  private static final int MICROSECOND_DIGITS = 6;
  private static final int MAX_NUMBER_LENGTH = 400;
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(\\d{4})-(\\d\\d)-(\\d\\d)[ T]?)?"
              + "(?:(-)?(\\d{1,3}):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)? ?([-+A-Za-z]\\S{0,40})?)?");

  private OutputValues() {}

  /** What clients expect for an output bind that the database did not fill. */
  static Bind unfilled(OutputBind output) {
    return switch (output.type()) {
      case INTEGER -> Bind.ofInteger("", 0);
      case DOUBLE -> Bind.ofDouble("", 0, 0, 0);
      case DATE -> Bind.ofDate("", NO_DATE);
      case BLOB, CLOB -> Bind.ofBytes("", Bind.Type.BLOB, new byte[0]);
      default -> Bind.ofString("", "");
    };
  }

  static Bind convert(Bind value, OutputBind output) throws BatonException {
    if (value.type() == Bind.Type.NULL) {
      return value;
    }
    try {
      return switch (output.type()) {
        case INTEGER -> Bind.ofInteger("", integer(value.text()));
        case DOUBLE ->
            value.type() == Bind.Type.DOUBLE
                ? value
                : Bind.ofDouble("", Double.parseDouble(value.text()), 0, 0);
        case DATE -> value.type() == Bind.Type.DATE ? value : Bind.ofDate("", date(value.text()));
        case BLOB, CLOB -> Bind.ofBytes("", Bind.Type.BLOB, value.bytes());
        default -> string(value.bytes(), output);
      };
    } catch (NumberFormatException | ArithmeticException e) {
      throw unfit(output, "is not of the type " + output.type() + ". Define it as a string");
    }
  }

  private static long integer(String text) {
    if (text.length() > MAX_NUMBER_LENGTH) {
      throw new NumberFormatException();
    }
    return new BigDecimal(text.strip()).longValueExact();
  }

  /** Only an input-output string has a buffer of fixed size in the client. */
  private static Bind string(byte[] bytes, OutputBind output) throws BatonException {
    if (output.input().isPresent() && bytes.length > output.capacity()) {
      throw unfit(
          output, "needs a larger buffer. (%d>%d)".formatted(bytes.length, output.capacity()));
    }
    return Bind.ofBytes("", Bind.Type.STRING, bytes);
  }

  private static BatonException unfit(OutputBind output, String problem) {
    return new BatonException(
        ErrorNumbers.BAD_BIND,
        "The statement ran, but its output '" + output.name() + "' " + problem + ".");
  }

  static DateValue date(String text) {
    Matcher parts = DATE.matcher(text.strip());
    if (text.isBlank() || !parts.matches()) {
      throw new NumberFormatException();
    }
    boolean hasTime = parts.group(5) != null;
    String fraction =
        Objects.requireNonNullElse(parts.group(8), "") + "0".repeat(MICROSECOND_DIGITS);
    return new DateValue(
        part(parts, 1),
        part(parts, 2),
        part(parts, 3),
        part(parts, 5),
        part(parts, 6),
        hasTime ? Math.max(part(parts, 7), 0) : -1,
        hasTime ? Integer.parseInt(fraction.substring(0, MICROSECOND_DIGITS)) : -1,
        Objects.requireNonNullElse(parts.group(9), ""),
        parts.group(4) != null);
  }

  private static int part(Matcher parts, int group) {
    return parts.group(group) == null ? -1 : Integer.parseInt(parts.group(group));
  }

  /** The 2.3 client sends an input-output date with its hour and minute exchanged. */
  static OutputBind asMeant(OutputBind output, Generation generation) {
    Bind input = output.input().orElse(null);
    if (input == null || input.type() != Bind.Type.DATE || generation != Generation.V3) {
      return output;
    }
    DateValue sent = input.date();
    var meant =
        new DateValue(
            sent.year(),
            sent.month(),
            sent.day(),
            /* hour= */ sent.minute(),
            /* minute= */ sent.hour(),
            sent.second(),
            sent.microsecond(),
            sent.timeZone(),
            sent.negative());
    return OutputBind.ofInput(Bind.ofDate(input.name(), meant), output.type(), 0);
  }
}
