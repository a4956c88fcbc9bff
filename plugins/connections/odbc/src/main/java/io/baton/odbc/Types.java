package io.baton.odbc;

/** ODBC's numbers for the types of buffers ({@code C_}) and of columns and parameters. */
final class Types {
  static final short C_CHAR = 1;
  static final short C_DOUBLE = 8;
  static final short C_BINARY = -2;
  static final short C_WCHAR = -8;
  static final short C_SBIGINT = -25;

  static final short NUMERIC = 2;
  static final short INTEGER = 4;
  static final short DOUBLE = 8;
  static final short VARCHAR = 12;
  static final short DATE = 91;
  static final short TIME = 92;
  static final short TIMESTAMP = 93;
  static final short LONGVARCHAR = -1;
  static final short BINARY = -2;
  static final short VARBINARY = -3;
  static final short LONGVARBINARY = -4;
  static final short BIGINT = -5;
  static final short TINYINT = -6;
  static final short WVARCHAR = -9;
  static final short WLONGVARCHAR = -10;

  /** In place of a length. */
  static final long NULL_DATA = -1;

  static final long NO_TOTAL = -4;

  private Types() {}

  static boolean isBinary(short type) {
    return type == BINARY || type == VARBINARY || type == LONGVARBINARY;
  }

  static boolean isNumber(short type) {
    return (type >= NUMERIC && type <= DOUBLE) || type == BIGINT || type == TINYINT;
  }
}
