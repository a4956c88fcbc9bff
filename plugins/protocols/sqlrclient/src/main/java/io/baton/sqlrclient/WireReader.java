package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.DateValue;
import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;

/** Reads the protocol's primitives from the bytes that have arrived so far. */
final class WireReader {
  /** The input ended inside a value. It happens for every partial request, so it has no trace. */
  static final class Incomplete extends Exception {
    private static final long serialVersionUID = 1L;

    private Incomplete() {
      super(null, null, false, false);
    }
  }

  private static final int MAX_TIME_ZONE_SIZE = 256;

  private final ByteBuffer input;

  WireReader(ByteBuffer input) {
    this.input = input;
  }

  static BatonException malformed(String problem) {
    return new BatonException(ErrorNumbers.MALFORMED_REQUEST, "Malformed request: " + problem + ".")
        .asFatal();
  }

  /** Checks an announced size before anything is read or allocated for it. */
  static int checkSize(long size, int limit, int errorNumber, String what) throws BatonException {
    if (Long.compareUnsigned(size, limit) > 0) {
      throw new BatonException(
              errorNumber,
              "Limit exceeded: %s. (%s>%s)".formatted(what, Long.toUnsignedString(size), limit))
          .asFatal();
    }
    return (int) size;
  }

  private ByteBuffer need(int bytes) throws Incomplete {
    if (input.remaining() < bytes) {
      throw new Incomplete();
    }
    return input;
  }

  boolean bool() throws Incomplete {
    return need(1).get() != 0;
  }

  int u16() throws Incomplete {
    return Short.toUnsignedInt(i16());
  }

  short i16() throws Incomplete {
    return need(2).getShort();
  }

  long u32() throws Incomplete {
    return Integer.toUnsignedLong(i32());
  }

  int i32() throws Incomplete {
    return need(4).getInt();
  }

  long i64() throws Incomplete {
    return need(8).getLong();
  }

  /** Clients send doubles in their own byte order, which is little-endian on x86 and ARM. */
  double f64() throws Incomplete {
    return Double.longBitsToDouble(Long.reverseBytes(i64()));
  }

  byte[] bytes(int length) throws Incomplete {
    need(length);
    byte[] bytes = new byte[length];
    input.get(bytes);
    return bytes;
  }

  String text(int length) throws Incomplete {
    int start = need(length).position();
    input.position(start + length);
    return length == 0 ? "" : Utf8.decode(input.array(), input.arrayOffset() + start, length);
  }

  DateValue date() throws Incomplete, BatonException {
    return new DateValue(i16(), i16(), i16(), i16(), i16(), i16(), i32(), timeZone(), bool());
  }

  private String timeZone() throws Incomplete, BatonException {
    return text(
        checkSize(u16(), MAX_TIME_ZONE_SIZE, ErrorNumbers.MALFORMED_REQUEST, "time zone length"));
  }
}
