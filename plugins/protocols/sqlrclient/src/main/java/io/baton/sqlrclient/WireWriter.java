package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.DateValue;
import io.baton.core.protocol.ClientOutput;
import io.baton.core.protocol.Limits;
import io.baton.core.protocol.ResultSink;
import io.baton.rudiments.Utf8;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Writes the protocol's primitives, statuses and fields. */
final class WireWriter implements ResultSink {
  static final int NULL_DATA = 0;
  static final int STRING_DATA = 1;
  static final int START_LONG_DATA = 2;
  static final int END_LONG_DATA = 3;
  static final int CURSOR_DATA = 4;
  static final int INTEGER_DATA = 5;
  static final int DOUBLE_DATA = 6;
  static final int DATE_DATA = 7;

  private static final int ERROR_OCCURRED = 0;
  private static final int NO_ERROR_OCCURRED = 1;
  private static final int ERROR_OCCURRED_DISCONNECT = 2;
  private static final int MAX_STR16 = 0xFFFF;
  private static final long MAX_STR32 = 0xFFFF_FFFFL;
  private static final int CHUNK_BYTES = 32 * 1024;

  private final ClientOutput out;
  private final int maxErrorSize;

  WireWriter(ClientOutput out, Limits limits) {
    this.out = out;
    // SQL Relay counts a terminating zero byte towards the limit.
    this.maxErrorSize = Math.min(limits.maxErrorSize() - 1, MAX_STR16);
  }

  void ok() throws IOException {
    u16(NO_ERROR_OCCURRED);
  }

  void ok(String value) throws IOException {
    ok();
    str16(value);
  }

  void ok(boolean value) throws IOException {
    ok();
    out.writeByte(value ? 1 : 0);
  }

  void error(BatonException error) throws IOException {
    u16(error.isFatal() ? ERROR_OCCURRED_DISCONNECT : ERROR_OCCURRED);
    u64(error.number());
    str16(error.getMessage(), maxErrorSize);
  }

  void u16(int value) throws IOException {
    out.writeShort(value);
  }

  void flag16(boolean value) throws IOException {
    u16(value ? 1 : 0);
  }

  void u32(int value) throws IOException {
    out.writeInt(value);
  }

  void u64(long value) throws IOException {
    out.writeLong(value);
  }

  void str16(String text) throws IOException {
    str16(text, MAX_STR16);
  }

  private void str16(String text, int maxBytes) throws IOException {
    byte[] bytes = Utf8.encode(text);
    int length = Math.min(bytes.length, maxBytes);
    // Cut between characters, not inside one.
    while (length > 0 && length < bytes.length && (bytes[length] & 0xC0) == 0x80) {
      length--;
    }
    u16(length);
    out.write(bytes, 0, length);
  }

  /** A value with its tag, as output binds come back. */
  void value(Bind bind) throws IOException {
    switch (bind.type()) {
      case NULL -> nullField();
      case INTEGER -> {
        u16(INTEGER_DATA);
        u64(bind.longValue());
      }
      case DOUBLE -> {
        u16(DOUBLE_DATA);
        u64(Long.reverseBytes(Double.doubleToRawLongBits(bind.doubleValue())));
        u32(bind.precision());
        u32(bind.scale());
      }
      case DATE -> {
        u16(DATE_DATA);
        date(bind.date());
      }
      case BLOB, CLOB -> {
        u16(START_LONG_DATA);
        u64(bind.bytes().length);
        field(bind.bytes(), 0, bind.bytes().length);
        u16(END_LONG_DATA);
      }
      default -> field(bind.bytes(), 0, bind.bytes().length);
    }
  }

  private void date(DateValue date) throws IOException {
    u16(date.year());
    u16(date.month());
    u16(date.day());
    u16(date.hour());
    u16(date.minute());
    u16(date.second());
    u32(date.microsecond());
    str16(date.timeZone());
    out.writeByte(date.negative() ? 1 : 0);
  }

  @Override
  public void field(byte[] bytes, int offset, int length) throws IOException {
    out.writeShort(STRING_DATA);
    out.writeInt(length);
    out.write(bytes, offset, length);
  }

  @Override
  public void field(InputStream bytes, long length) throws IOException {
    if (length > MAX_STR32) {
      throw new IOException("a value of " + length + " bytes does not fit the protocol");
    }
    out.writeShort(STRING_DATA);
    out.writeInt((int) length);
    byte[] chunk = new byte[(int) Math.min(length, CHUNK_BYTES)];
    for (long left = length; left > 0; ) {
      int count = bytes.read(chunk, 0, (int) Math.min(left, chunk.length));
      if (count < 0) {
        throw new EOFException("a value ended before its announced length");
      }
      out.write(chunk, 0, count);
      left -= count;
    }
  }

  @Override
  public void nullField() throws IOException {
    out.writeShort(NULL_DATA);
  }
}
