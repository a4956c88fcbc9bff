package io.baton.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.jdbc.FieldValue;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of clients' text. Drivers deal in Unicode, so where a vendor's own client library
 * would convert, this does.
 */
public final class ClientCharset {
  public static final ClientCharset UNICODE = new ClientCharset(UTF_8);

  /** Oracle's and Sybase's names, and what Java calls them. */
  private static final List<Map.Entry<String, String>> SPELLINGS =
      List.of(
          Map.entry("(al32)?utf-?8|us7ascii|ascii_8", "UTF-8"),
          Map.entry("iso_1", "ISO-8859-1"),
          Map.entry("iso15", "ISO-8859-15"),
          Map.entry("(?:[a-z]+8)?iso8859p?([0-9]+)", "ISO-8859-$1"),
          Map.entry("[a-z]+8mswin([0-9]+)", "windows-$1"),
          Map.entry("[a-z]+8pc([0-9]+)", "cp$1"),
          Map.entry("cl8koi8r|koi8", "KOI8-R"));

  private static final int CHUNK_CHARS = 8192;

  private final Charset charset;

  private ClientCharset(Charset charset) {
    this.charset = charset;
  }

  public static ClientCharset named(String name, String key) throws BatonException {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    String javaName =
        SPELLINGS.stream()
            .filter(spelling -> lower.matches(spelling.getKey()))
            .map(spelling -> lower.replaceFirst(spelling.getKey(), spelling.getValue()))
            .findFirst()
            .orElse(lower);
    Charset found =
        javaName.matches("[a-zA-Z][\\w-]*") && Charset.isSupported(javaName)
            ? Charset.forName(javaName)
            : null;
    if (UTF_8.equals(found)) {
      return UNICODE;
    }
    if (found == null || !found.canEncode() || found.newEncoder().maxBytesPerChar() > 1) {
      throw new BatonException(
          ErrorNumbers.BAD_SETTING,
          "The key '%s' names the character set '%s'. Use UTF-8, or a set of single bytes such as ISO-8859-1."
              .formatted(key, name));
    }
    return new ClientCharset(found);
  }

  boolean isUnicode() {
    return charset.equals(UTF_8);
  }

  /** Text that the server has read as {@link Utf8}, which keeps any bytes. */
  String decode(String text) {
    return isUnicode() ? text : new String(Utf8.encode(text), charset);
  }

  Bind decode(Bind bind) {
    boolean isText = bind.type() == Bind.Type.STRING || bind.type() == Bind.Type.CLOB;
    return isUnicode() || !isText ? bind : recoded(bind, Utf8.encode(decode(bind.text())));
  }

  Bind encode(Bind bind) {
    return isUnicode() || bind.type() != Bind.Type.STRING
        ? bind
        : recoded(bind, bind.text().getBytes(charset));
  }

  private static Bind recoded(Bind bind, byte[] bytes) {
    return Bind.ofBytes(bind.name(), bind.type(), bytes);
  }

  void write(@Nullable String text, FieldValue into) {
    if (text == null || isUnicode()) {
      into.setText(text);
    } else {
      into.setBytes(text.getBytes(charset));
    }
  }

  void stream(@Nullable Reader text, FieldValue into) throws IOException {
    if (text == null || isUnicode()) {
      into.setText(text);
      return;
    }
    try (text) {
      into.setBytes(encoding(text));
    }
  }

  private InputStream encoding(Reader text) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        char[] chunk = new char[Math.min(length, CHUNK_CHARS)];
        int count = text.read(chunk);
        if (count < 0) {
          return -1;
        }
        byte[] encoded = new String(chunk, 0, count).getBytes(charset);
        System.arraycopy(encoded, 0, bytes, offset, encoded.length);
        return encoded.length;
      }
    };
  }
}
