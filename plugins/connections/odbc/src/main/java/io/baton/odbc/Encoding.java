package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** How text passes to and from a driver. */
enum Encoding {
  /** UTF-16, through the functions whose names end in W. */
  WIDE("W", 2, Types.C_WCHAR),
  /** The client's own bytes. */
  NARROW("", 1, Types.C_CHAR);

  private static final Charset UTF_16 =
      ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)
          ? StandardCharsets.UTF_16LE
          : StandardCharsets.UTF_16BE;

  final String suffix;
  final int unit;
  final short bufferType;

  Encoding(String suffix, int unit, short bufferType) {
    this.suffix = suffix;
    this.unit = unit;
    this.bufferType = bufferType;
  }

  byte[] encode(String text) {
    return this == WIDE ? text.getBytes(UTF_16) : Utf8.encode(text);
  }

  /** With the zero that ends a C string. */
  byte[] terminated(String text) throws BatonException {
    if (text.indexOf('\0') >= 0) {
      throw new BatonException(
          ErrorNumbers.BAD_CHARACTERS, "The text holds a zero byte. Bind such a value instead.");
    } else if (this == WIDE && !Utf8.isValid(text)) {
      throw new BatonException(
          ErrorNumbers.BAD_CHARACTERS,
          "The text is not valid UTF-8. Send it in that encoding, or set unicode=no.");
    }
    return encode(text + '\0');
  }

  String decode(byte[] bytes, int length) {
    return this == WIDE ? new String(bytes, 0, length, UTF_16) : Utf8.decode(bytes, 0, length);
  }

  /** The C string in a buffer. Drivers disagree on whether its length counts bytes. */
  String decodeTerminated(byte[] buffer) {
    int length = 0;
    while (length < buffer.length && (buffer[length] != 0 || buffer[length + unit - 1] != 0)) {
      length += unit;
    }
    return decode(buffer, length);
  }

  /** Whether a piece of text stops between the halves of a surrogate pair. */
  boolean endsInsideCharacter(byte[] bytes, int length) {
    return this == WIDE
        && length >= unit
        && Character.isHighSurrogate(
            ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).getChar(length - unit));
  }
}
