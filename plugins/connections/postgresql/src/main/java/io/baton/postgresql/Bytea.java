package io.baton.postgresql;

import java.util.HexFormat;

/** Decodes the text forms of {@code bytea}, in place. */
final class Bytea {
  private Bytea() {}

  /** Overwrites the start of the range with the decoded bytes, and returns their number. */
  static int decode(byte[] text, int offset, int length) {
    int end = offset + length;
    int out = offset;
    if (length >= 2 && text[offset] == '\\' && text[offset + 1] == 'x') {
      for (int in = offset + 2; in + 1 < end; in += 2) {
        text[out++] =
            (byte) (HexFormat.fromHexDigit(text[in]) << 4 | HexFormat.fromHexDigit(text[in + 1]));
      }
      return out - offset;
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
}
