package io.baton.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.rudiments.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the bytes of a file into text. */
final class FileText {
  static final int MAX_SIZE = 16 << 20;

  private static final int DECLARATION_WINDOW = 1024;
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)[\"']");

  private FileText() {}

  static void checkSize(int size, String file) throws BrokenFileException {
    if (size > MAX_SIZE) {
      throw new BrokenFileException(
          file,
          "The file is larger than %d MiB. If it is a configuration, split it into several files."
              .formatted(MAX_SIZE >> 20));
    }
  }

  /** Drops byte-order marks at the start and makes every line end a line feed. */
  static String normalize(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
  }

  static String decode(byte[] bytes, String file, Report report) throws BrokenFileException {
    checkSize(bytes.length, file);
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isEmpty()) {
      return normalize(decodeNarrow(bytes, file, report));
    }
    return normalize(
        strictly(bytes, wide.get())
            .orElseThrow(
                () ->
                    new BrokenFileException(
                        file,
                        "The file starts as %s but is damaged or not text. Save it as UTF-8."
                            .formatted(wide.get()))));
  }

  /** Recognises UTF-16 and UTF-32 by a byte-order mark, or by the zeros in a first character. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || (head & 0x00FFFFFF) == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (head >>> 16 == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (head >>> 16 == 0xFFFE || bytes[1] == 0) {
      return Optional.of(UTF_16LE);
    }
    return head >>> 16 == 0xFEFF || bytes[0] == 0 ? Optional.of(UTF_16BE) : Optional.empty();
  }

  private static String decodeNarrow(byte[] bytes, String file, Report report) {
    String asUtf8 = Utf8.decode(bytes);
    Matcher declaration =
        DECLARATION.matcher(
            new String(bytes, 0, Math.min(bytes.length, DECLARATION_WINDOW), ISO_8859_1));
    if (!declaration.lookingAt() || asUtf8.chars().allMatch(c -> c < 0x80)) {
      return asUtf8;
    }
    String name = declaration.group(1);
    Optional<Charset> declared = charset(name);
    if (declared.equals(Optional.of(UTF_8))) {
      return asUtf8;
    }
    // Editors convert a file to UTF-8 and leave its declaration. Text in a one-byte code page is
    // practically never valid UTF-8 by chance.
    Optional<String> text =
        declared
            .filter(charset -> !(isOneByte(charset) && Utf8.isValid(asUtf8)))
            .flatMap(charset -> strictly(bytes, charset))
            .filter(decoded -> DECLARATION.matcher(decoded).lookingAt());
    if (text.isEmpty()) {
      report.warning(
          file + ":1",
          "The declared encoding '%s' %s, so the file is read as UTF-8. Correct the declaration."
              .formatted(name, declared.isEmpty() ? "is unknown" : "does not fit the bytes"));
    }
    return text.orElse(asUtf8);
  }

  private static boolean isOneByte(Charset charset) {
    return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
  }

  private static Optional<Charset> charset(String name) {
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException malformed) {
      return Optional.empty();
    }
  }
}
