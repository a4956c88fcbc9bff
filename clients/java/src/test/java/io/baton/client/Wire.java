package io.baton.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Spells messages in hexadecimal, independently of the client's own encoder. */
final class Wire {
  static final String LOGIN = "53530003000b" + str32("test") + str32("secret");
  static final String OK = "0001";
  static final String END = "0008";

  private Wire() {}

  static String u16(int value) {
    return HexFormat.of().toHexDigits((short) value);
  }

  static String u32(int value) {
    return HexFormat.of().toHexDigits(value);
  }

  static String u64(long value) {
    return HexFormat.of().toHexDigits(value);
  }

  static String str16(String text) {
    return str32(text).substring(4);
  }

  static String str32(String text) {
    return str32(text.getBytes(UTF_8));
  }

  static String str32(byte[] bytes) {
    return u32(bytes.length) + HexFormat.of().formatHex(bytes);
  }

  /** NEW_QUERY on a new cursor, with no binds. */
  static String query(String sql, int fetchCount) {
    return "00000000" + u64(0) + str32(sql) + "0000000000000001" + u64(0) + u64(fetchCount);
  }

  static String fetch(long skip, int fetchCount) {
    return "00010000" + u64(skip) + u64(fetchCount);
  }

  /** The start of a result on cursor 0, with no counts or column info. */
  static String header(int columns) {
    return OK + "0000".repeat(5) + u32(columns) + "00080008";
  }

  static String field(String text) {
    return "0001" + str32(text);
  }

  static String error(int status, long number, String message) {
    return u16(status) + u64(number) + str16(message);
  }

  /** The remaining rows, with fields joined by bars. */
  static List<String> rows(RelayCursor cursor) throws RelayException {
    List<String> rows = new ArrayList<>();
    while (cursor.next()) {
      List<String> fields = new ArrayList<>();
      for (int i = 0; i < cursor.columnCount(); i++) {
        fields.add(cursor.getString(i));
      }
      rows.add(String.join("|", fields));
    }
    return rows;
  }
}
