package io.baton.mysql;

import io.baton.core.connection.Column;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Describes the server's columns under SQL Relay's type names and sizes. */
final class ColumnDefinitions {
  private static final int BINARY_CHARSET = 63;
  private static final int NOT_NULL = 0x001;
  private static final int UNSIGNED = 0x020;
  private static final int BINARY = 0x080;
  private static final Map<Column.Flag, Integer> FLAGS =
      Map.of(
          Column.Flag.PRIMARY_KEY, 0x002,
          Column.Flag.UNIQUE, 0x004,
          Column.Flag.PART_OF_KEY, 0x008,
          Column.Flag.UNSIGNED, UNSIGNED,
          Column.Flag.ZERO_FILLED, 0x040,
          Column.Flag.BINARY, BINARY,
          Column.Flag.AUTO_INCREMENT, 0x200);

  private static final int TINY_LOB = 0xFF;
  private static final int PLAIN_LOB = 0xFFFF;
  private static final int MEDIUM_LOB = 0xFFFFFF;
  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private record Shape(String type, long length, long precision) {}

  private ColumnDefinitions() {}

  static Column read(Packet packet) {
    // Catalog, database, table alias, table, column alias and column.
    List<String> names = Stream.generate(packet::string).limit(6).toList();
    long charset = packet.skip(1).integer(2);
    long width = packet.integer(4);
    int type = (int) packet.integer(1);
    long flags = packet.integer(2);
    int scale = (int) packet.integer(1);

    // A text with a binary collation has the flag, and under charset=binary every text has the set.
    boolean isBytes = charset == BINARY_CHARSET && (flags & BINARY) != 0;
    Shape shape = shape(type, width, scale, (flags & UNSIGNED) != 0, isBytes);
    Column column =
        Column.of(names.get(4), shape.type())
            .withSize(capped(shape.length()), capped(shape.precision()), scale)
            .withTable(names.get(3).isEmpty() ? names.get(2) : names.get(3))
            .withFlag(Column.Flag.NULLABLE, (flags & NOT_NULL) == 0);
    for (Map.Entry<Column.Flag, Integer> flag : FLAGS.entrySet()) {
      if ((flags & flag.getValue()) != 0) {
        column = column.withFlag(flag.getKey(), true);
      }
    }
    return column;
  }

  private static Shape shape(int type, long width, int scale, boolean unsigned, boolean isBytes) {
    int point = scale > 0 ? 1 : 0;
    return switch (type) {
      case 0, 246 -> new Shape("DECIMAL", width + point + 1, width - point - (unsigned ? 0 : 1));
      case 1 -> new Shape("TINYINT", 1, 3);
      case 2 -> new Shape("SMALLINT", 2, 5);
      case 3 -> new Shape("INT", 4, 10);
      case 4 -> new Shape("FLOAT", 4, width);
      case 5 -> new Shape("REAL", 8, width);
      case 6 -> new Shape("NULL", width, width);
      case 7 -> new Shape("TIMESTAMP", 4, width);
      case 8 -> new Shape("BIGINT", 8, unsigned ? 20 : 19);
      case 9 -> new Shape("MEDIUMINT", 3, unsigned ? 8 : 7);
      case 10, 14 -> new Shape("DATE", 3, width);
      case 11 -> new Shape("TIME", 3, width);
      case 12 -> new Shape("DATETIME", 8, width);
      case 13 -> new Shape("YEAR", 1, width);
      case 15, 253 -> new Shape("VARSTRING", width + 1, width);
      case 245 -> new Shape("JSON", width, width);
      case 247, 248, 254 -> new Shape("STRING", width, width);
      case 249, 250, 251, 252 -> lob(width, isBytes ? "BLOB" : "TEXT");
      default -> new Shape("UNKNOWN", width, width);
    };
  }

  /**
   * Every size of LOB comes as one type. The width tells them apart, scaled for a text's charset.
   */
  private static Shape lob(long width, String kind) {
    if (width <= TINY_LOB * MAX_BYTES_PER_CHARACTER) {
      return new Shape("TINY" + kind, TINY_LOB, width);
    } else if (width <= PLAIN_LOB * MAX_BYTES_PER_CHARACTER) {
      return new Shape(kind, PLAIN_LOB, width);
    } else if (width <= MEDIUM_LOB * MAX_BYTES_PER_CHARACTER) {
      return new Shape("MEDIUM" + kind, MEDIUM_LOB, width);
    }
    return new Shape("LONG" + kind, Integer.MAX_VALUE, width);
  }

  private static int capped(long size) {
    return (int) Math.min(size, Integer.MAX_VALUE);
  }
}
