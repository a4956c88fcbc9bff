package io.baton.postgresql;

import io.baton.rudiments.BulkInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** Decodes the text forms of {@code bytea}, in place. */
final class Bytea {
  private Bytea() {}

  /** Overwrites the start of the range with the decoded bytes, and returns their number. */
  static int decode(byte[] text, int offset, int length) {
    int end = offset + length;
    int out = offset;
    if (isHex(text, offset, length)) {
      return fromHex(text, offset + 2, (length - 2) / 2, text, offset);
    }
    int in = offset;
    while (in < end) {
      if (text[in] != '\\') {
        text[out++] = text[in++];
      } else if (text[in + 1] == '\\') {
        text[out++] = '\\';
        in += 2;
      } else {
        text[out++] =
            (byte) ((text[in + 1] & 3) << 6 | (text[in + 2] & 7) << 3 | (text[in + 3] & 7));
        in += 4;
      }
    }
    return out - offset;
  }

  static boolean isHex(byte[] text, int offset, int length) {
    return length >= 2 && text[offset] == '\\' && text[offset + 1] == 'x';
  }

  /** Decodes the digits that follow the prefix, reading no more of them than it is asked for. */
  static InputStream decodingHex(DataInputStream digits) {
    return new BulkInputStream() {
      private final byte[] text = new byte[16 * 1024];

      @Override
      protected int readSome(byte[] bytes, int offset, int length) throws IOException {
        int count = Math.min(length, text.length / 2);
        digits.readFully(text, 0, 2 * count);
        return fromHex(text, 0, count, bytes, offset);
      }
    };
  }

  private static int fromHex(byte[] text, int from, int count, byte[] bytes, int to) {
    for (int i = 0; i < count; i++) {
      int high = HexFormat.fromHexDigit(text[from + 2 * i]);
      bytes[to + i] = (byte) (high << 4 | HexFormat.fromHexDigit(text[from + 2 * i + 1]));
    }
    return count;
  }
}
