package io.baton.mysql;

import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;

/** Reads the values in a packet. */
final class Packet {
  static final int OK = 0x00;
  static final int EOF = 0xFE;
  static final int ERROR = 0xFF;

  private static final int NULL = 0xFB;
  private static final int SHORTEST_ROW_THAT_STARTS_LIKE_EOF = 9;

  private final ByteBuffer bytes;

  Packet(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  ByteBuffer bytes() {
    return bytes;
  }

  boolean startsWith(int header) {
    return bytes.hasRemaining() && (bytes.get(bytes.position()) & 0xFF) == header;
  }

  boolean isEof() {
    return startsWith(EOF) && bytes.remaining() < SHORTEST_ROW_THAT_STARTS_LIKE_EOF;
  }

  /** How many more bytes a length-encoded integer has after this first one; -1 for NULL. */
  static int widthAfter(int first) {
    return switch (first) {
      case NULL -> -1;
      case 0xFC -> 2;
      case 0xFD -> 3;
      case 0xFE -> 8;
      default -> 0;
    };
  }

  long integer(int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes.get() & 0xFFL) << (8 * i);
    }
    return value;
  }

  long lengthEncoded() {
    int first = (int) integer(1);
    int width = widthAfter(first);
    return width == 0 ? first : integer(width);
  }

  Packet skip(int count) {
    bytes.position(bytes.position() + count);
    return this;
  }

  String string() {
    return text((int) lengthEncoded());
  }

  String rest() {
    return text(bytes.remaining());
  }

  private String text(int length) {
    String text = Utf8.decode(bytes.array(), bytes.arrayOffset() + bytes.position(), length);
    skip(length);
    return text;
  }
}
