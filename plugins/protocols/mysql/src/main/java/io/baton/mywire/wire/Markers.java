package io.baton.mywire.wire;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.Limits;

/**
 * What a prepared statement remembers, without which the values of an execution cannot be found.
 */
public interface Markers {
  /** In an execution, the command, the statement, the flags and the iteration count come first. */
  int NULLS_AT = 10;

  int count();

  /** The type that an earlier execution named; -1 if none has. */
  int typeOf(int index);

  boolean hasLongData(int index);

  /** -1 for a type whose values start with their length. */
  static int widthOf(int type) {
    return switch (type) {
      case 6 -> 0; // NULL
      case 1 -> 1; // TINY
      case 2, 13 -> 2; // SHORT, YEAR
      case 3, 4, 9 -> 4; // LONG, FLOAT, INT24
      case 5, 8 -> 8; // DOUBLE, LONGLONG
      default -> -1;
    };
  }

  /** Drivers send strings and LOBs alike, so the larger limit holds for both. */
  static int largestValue(Limits limits) {
    return Math.max(limits.maxStringBindValueSize(), limits.maxLobBindValueSize());
  }

  static BatonException tooLong(Limits limits) {
    return new BatonException(
        ErrorNumbers.LOB_BIND_TOO_LONG,
        "A bound value has more than %d bytes. Raise maxlobbindvaluesize."
            .formatted(largestValue(limits)));
  }
}
