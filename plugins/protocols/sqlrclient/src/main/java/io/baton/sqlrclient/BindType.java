package io.baton.sqlrclient;

import org.jspecify.annotations.Nullable;

/** The types of bind variables in a request. */
enum BindType {
  NULL,
  STRING,
  INTEGER,
  DOUBLE,
  BLOB,
  CLOB,
  CURSOR,
  DATE,
  ARRAY;

  static @Nullable BindType of(int number) {
    return switch (number) {
      case 0 -> NULL;
      case 1 -> STRING;
      case 2 -> INTEGER;
      case 3 -> DOUBLE;
      case 4 -> BLOB;
      case 5 -> CLOB;
      case 6 -> CURSOR;
      case 7 -> DATE;
      case 10 -> ARRAY;
      default -> null;
    };
  }
}
