package io.baton.cli.sqlrsh;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a script saved as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 * The first line's ending is taken as the script's, so a carriage return inside a string survives
 * in a script whose lines end without one.
 */
final class ScriptReader {
  private static final String DOS_END_OF_FILE = "\u001a";

  private enum LineEnd {
    UNKNOWN,
    LF,
    CRLF,
    CR
  }

  private final String name;
  private final InputStream in;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private Charset charset = UTF_8;
  private int unitBytes = 1;
  private boolean littleEndian;
  private LineEnd lineEnd = LineEnd.UNKNOWN;
  private long lineNumber;

  ScriptReader(String name, InputStream in) {
    this.name = name;
    this.in = new BufferedInputStream(in);
  }

  /** The next line, without its ending, or null after the last. */
  @Nullable String readLine() throws InputException {
    try {
      if (lineNumber++ == 0) {
        detectEncoding();
      }
      line.reset();
      int unit;
      do {
        unit = readUnit();
      } while (unit != -1 && !endsLine(unit));
      return line.size() == 0 ? null : trimmed(decode(), unit == -1);
    } catch (CharacterCodingException e) {
      throw new InputException(
          "Line %d of %s is not valid %s. Save it as UTF-8, for example with: iconv -f windows-1252 -t utf-8"
              .formatted(lineNumber, name, charset));
    } catch (IOException e) {
      throw new InputException("Couldn't read " + name + ": " + e.getMessage());
    }
  }

  // SQL starts with an ASCII character, so without a mark its zero bytes show the encoding.
  private void detectEncoding() throws IOException {
    in.mark(4);
    String head = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    if (head.equals("fffe0000") || head.startsWith("000000", 2)) {
      use(Charset.forName("UTF-32LE"), 4, true);
    } else if (head.startsWith("0000")) {
      use(Charset.forName("UTF-32BE"), 4, false);
    } else if (head.startsWith("fffe") || head.startsWith("00", 2)) {
      use(UTF_16LE, 2, true);
    } else if (head.startsWith("feff") || head.startsWith("00")) {
      use(UTF_16BE, 2, false);
    }
  }

  private void use(Charset encoding, int bytesPerUnit, boolean lowByteFirst) {
    charset = encoding;
    unitBytes = bytesPerUnit;
    littleEndian = lowByteFirst;
  }

  private int readUnit() throws IOException {
    int unit = 0;
    for (int i = 0; i < unitBytes; i++) {
      int next = in.read();
      if (next < 0) {
        return -1;
      }
      line.write(next);
      unit = littleEndian ? unit | (next << (8 * i)) : (unit << 8) | next;
    }
    return unit;
  }

  private boolean endsLine(int unit) throws IOException {
    if (lineEnd == LineEnd.UNKNOWN && unit == '\n') {
      lineEnd = LineEnd.LF;
    } else if (lineEnd == LineEnd.UNKNOWN && unit == '\r') {
      in.mark(unitBytes);
      boolean lineFeedFollows = new String(in.readNBytes(unitBytes), charset).equals("\n");
      in.reset();
      lineEnd = lineFeedFollows ? LineEnd.CRLF : LineEnd.CR;
    }
    return unit == '\n' || (unit == '\r' && lineEnd == LineEnd.CR);
  }

  private String decode() throws CharacterCodingException {
    return charset.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
  }

  private String trimmed(String text, boolean last) {
    int from = lineNumber == 1 && text.startsWith("\uFEFF") ? 1 : 0;
    int ending = last && !text.endsWith(DOS_END_OF_FILE) ? 0 : 1;
    if (lineEnd != LineEnd.LF && text.endsWith("\r\n")) {
      ending = 2;
    }
    return text.substring(from, text.length() - ending);
  }
}
