package io.baton.rudiments;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * UTF-8 that loses nothing. Clients may send text in any encoding, so a byte that is not valid
 * UTF-8 is kept as one unpaired surrogate (U+DC80 to U+DCFF) and restored on the way out.
 */
public final class Utf8 {
  private static final char ESCAPE_BASE = 0xDC00;

  private Utf8() {}

  public static String decode(byte[] bytes) {
    return decode(bytes, 0, bytes.length);
  }

  public static String decode(byte[] bytes, int offset, int length) {
    String plain = new String(bytes, offset, length, UTF_8);
    if (plain.indexOf('\uFFFD') < 0) {
      return plain;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPE_BASE | (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  /** The inverse of {@link #decode}. */
  public static byte[] encode(String text) {
    if (isValid(text)) {
      return text.getBytes(UTF_8);
    }
    var out = new ByteArrayOutputStream(text.length());
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      if (isEscape(text, i)) {
        out.writeBytes(text.substring(plainFrom, i).getBytes(UTF_8));
        out.write(text.charAt(i) & 0xFF);
        plainFrom = i + 1;
      }
    }
    out.writeBytes(text.substring(plainFrom).getBytes(UTF_8));
    return out.toByteArray();
  }

  /** Whether the bytes that this text was decoded from were all valid UTF-8. */
  public static boolean isValid(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isEscape(text, i)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isEscape(String text, int index) {
    return (text.charAt(index) & 0xFF80) == 0xDC80
        && (index == 0 || !Character.isHighSurrogate(text.charAt(index - 1)));
  }
}
