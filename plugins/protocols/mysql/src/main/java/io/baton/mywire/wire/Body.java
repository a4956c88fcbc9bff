package io.baton.mywire.wire;

import io.baton.core.BatonException;
import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads the values in a packet. One that is cut short is a fatal error. */
public final class Body {
  private static final int NULL = 0xFB;

  private final byte[] bytes;
  private final int end;
  private int at;

  public Body(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  /** Reads in place, and leaves the buffer's position alone. */
  public Body(ByteBuffer buffer, int index, int length) {
    this(buffer.array(), buffer.arrayOffset() + index, length);
  }

  private Body(byte[] bytes, int offset, int length) {
    this.bytes = bytes;
    at = offset;
    end = offset + length;
  }

  public int remaining() {
    return end - at;
  }

  public Body skip(long count) throws BatonException {
    if (count < 0 || count > remaining()) {
      throw Errors.malformed("A packet ends in the middle of a value.");
    }
    at += (int) count;
    return this;
  }

  /** An unsigned little-endian number of up to 8 bytes. */
  public long integer(int width) throws BatonException {
    skip(width);
    long value = 0;
    for (int i = 1; i <= width; i++) {
      value = value << 8 | (bytes[at - i] & 0xFF);
    }
    return value;
  }

  public int int8() throws BatonException {
    return (int) integer(1);
  }

  public int int16() throws BatonException {
    return (int) integer(2);
  }

  public int int32() throws BatonException {
    return (int) integer(4);
  }

  /** -1 for NULL. */
  public long lengthEncoded() throws BatonException {
    int first = int8();
    int width = widthOfLength(first);
    return first == NULL ? -1 : width == 0 ? first : integer(width);
  }

  /** How many bytes follow the first of a length-encoded number. */
  static int widthOfLength(int first) {
    return switch (first) {
      case 0xFC -> 2;
      case 0xFD -> 3;
      case 0xFE -> 8;
      default -> 0;
    };
  }

  public byte[] bytes(long count) throws BatonException {
    int start = at;
    skip(count);
    return Arrays.copyOfRange(bytes, start, at);
  }

  public String text(long length) throws BatonException {
    int start = at;
    skip(length);
    return Utf8.decode(bytes, start, at - start);
  }

  /** A text behind its length; empty for NULL. */
  public String countedText() throws BatonException {
    long length = lengthEncoded();
    return text(length == -1 ? 0 : length);
  }

  /** A text up to a NUL, or else to the end of the packet. */
  public String terminatedText() throws BatonException {
    int length = 0;
    while (length < remaining() && bytes[at + length] != 0) {
      length++;
    }
    String text = text(length);
    skip(Math.min(1, remaining()));
    return text;
  }

  public String rest() throws BatonException {
    return text(remaining());
  }
}
