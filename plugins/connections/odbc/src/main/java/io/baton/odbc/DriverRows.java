package io.baton.odbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The result set on which a statement handle stands. It has no columns if there is none. */
final class DriverRows {
  private static final short UNSIGNED = 8;
  private static final short AUTO_INCREMENT = 11;
  private static final short TYPE_NAME = 14;
  private static final short TABLE_NAME = 15;
  private static final short NO_NULLS = 0;
  private static final int NAME_UNITS = 1024;
  private static final int LONGEST_NUMBER = 1000;
  private static final Pattern FRACTION = Pattern.compile("(-?)(\\d*)[.,](\\d+([eE][-+]?\\d+)?)");

  final List<Column> columns = new ArrayList<>();
  private final Link link;
  private final Handle statement;
  private final short[] types;
  private boolean ended;

  DriverRows(Link link, Handle statement) throws BatonException {
    this.link = link;
    this.statement = statement;
    short[] count = {0};
    statement.call("SQLNumResultCols", (Object) count);
    types = new short[count[0]];
    for (short number = 1; number <= count[0]; number++) {
      columns.add(describe(number));
    }
  }

  private Column describe(short number) throws BatonException {
    Encoding encoding = link.encoding();
    byte[] name = new byte[NAME_UNITS * encoding.unit];
    short[] type = {0};
    long[] size = {0};
    short[] scale = {0};
    short[] nullable = {0};
    statement.call(
        "SQLDescribeCol" + encoding.suffix,
        number,
        name,
        (short) NAME_UNITS,
        new short[1],
        type,
        size,
        scale,
        nullable);
    types[number - 1] = type[0];
    int length = (int) Math.max(0, Math.min(size[0], Integer.MAX_VALUE));
    String typeName = text(number, TYPE_NAME).replaceFirst("\\s*\\(.*\\)", "");
    boolean isNumber = Types.isNumber(type[0]);
    return Column.of(
            encoding.decodeTerminated(name),
            typeName.isEmpty() ? "UNKNOWN" : typeName.toUpperCase(Locale.ROOT))
        .withSize(length, length, Math.max(scale[0], 0))
        .withFlag(Column.Flag.NULLABLE, nullable[0] != NO_NULLS)
        .withFlag(Column.Flag.BINARY, Types.isBinary(type[0]))
        // ODBC calls everything that is not a number unsigned.
        .withFlag(Column.Flag.UNSIGNED, isNumber && flag(number, UNSIGNED))
        .withFlag(Column.Flag.AUTO_INCREMENT, isNumber && flag(number, AUTO_INCREMENT))
        .withTable(link.settings.columnTables ? text(number, TABLE_NAME) : "");
  }

  private String text(short column, short attribute) throws BatonException {
    byte[] value = new byte[NAME_UNITS];
    attribute(column, attribute, value, new long[1]);
    return link.encoding().decodeTerminated(value);
  }

  private boolean flag(short column, short attribute) throws BatonException {
    long[] value = {0};
    attribute(column, attribute, new byte[Long.BYTES], value);
    return value[0] != 0;
  }

  private void attribute(short column, short attribute, byte[] text, long[] number)
      throws BatonException {
    statement.attempt(
        "SQLColAttribute" + link.encoding().suffix,
        column,
        attribute,
        text,
        (short) text.length,
        new short[1],
        number);
  }

  boolean hasEnded() {
    return ended;
  }

  List<Field> newRow() {
    return Stream.generate(Field::new).limit(types.length).toList();
  }

  /** Reads the next row whole; false if there is none. */
  boolean fetch(List<Field> row) throws BatonException {
    if (ended) {
      return false;
    }
    ended = true;
    if (statement.call("SQLFetch") == Handle.NO_DATA) {
      return false;
    }
    try {
      for (int i = 0; i < types.length; i++) {
        read((short) (i + 1), types[i], row.get(i));
      }
    } catch (IOException e) {
      throw DatabaseCursor.spoolFailure(e);
    }
    ended = false;
    return true;
  }

  private void read(short column, short type, Field into) throws BatonException, IOException {
    boolean isBinary = Types.isBinary(type);
    Encoding encoding = isBinary || Types.isNumber(type) ? Encoding.NARROW : link.encoding();
    Block buffer = link.fetchBuffer();
    int room = buffer.size - (isBinary ? 0 : encoding.unit);
    short bufferType = isBinary ? Types.C_BINARY : encoding.bufferType;
    long[] left = {0};
    byte[] carried = {};
    into.clear();
    for (boolean more = true; more; ) {
      short outcome =
          statement.call(
              "SQLGetData", column, bufferType, buffer.pointer, (long) buffer.size, left);
      if (outcome == Handle.NO_DATA || left[0] == Types.NULL_DATA) {
        return;
      }
      more = left[0] == Types.NO_TOTAL || left[0] > room;
      int count = more ? room : (int) left[0];
      byte[] piece = Arrays.copyOf(carried, carried.length + count);
      buffer.pointer.read(0, piece, carried.length, count);
      if (encoding == Encoding.WIDE) {
        int whole =
            piece.length - (more && encoding.endsInsideCharacter(piece, piece.length) ? 2 : 0);
        carried = Arrays.copyOfRange(piece, whole, piece.length);
        piece = encoding.decode(piece, whole).getBytes(UTF_8);
      } else if (Types.isNumber(type) && count < LONGEST_NUMBER) {
        piece = Utf8.encode(plainNumber(Utf8.decode(piece)));
      }
      into.append(piece);
    }
  }

  /** Drivers write the decimal mark of the process's locale, and some drop the zero before it. */
  static String plainNumber(String number) {
    if (number.indexOf(',') < 0 && !number.startsWith(".") && !number.startsWith("-.")) {
      return number;
    }
    var parts = FRACTION.matcher(number);
    return parts.matches()
        ? parts.group(1) + (parts.group(2).isEmpty() ? "0" : parts.group(2)) + "." + parts.group(3)
        : number;
  }
}
