package io.baton.mysql;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * How the server reads a statement's bytes at present: where its markers are, and how a value must
 * be written so that it stays one literal.
 *
 * @param backslashEscapes false in the SQL mode NO_BACKSLASH_ESCAPES
 * @param charset the client character set; may be empty unless the bytes are {@link #isAmbiguous}
 */
record Lexicon(boolean backslashEscapes, String charset) {
  /** In these, the second byte of a character can look like a backslash or a backtick. */
  private static final Map<String, IntPredicate> LEAD_BYTES =
      Map.of(
          "big5", lead -> lead >= 0xA1 && lead <= 0xF9,
          "gbk", lead -> lead >= 0x81 && lead <= 0xFE,
          "gb18030", lead -> lead >= 0x81 && lead <= 0xFE,
          "sjis", Lexicon::leadsShiftJis,
          "cp932", Lexicon::leadsShiftJis);

  private static final int LOWEST_TRAIL_BYTE = 0x40;

  private static boolean leadsShiftJis(int lead) {
    return (lead >= 0x81 && lead <= 0x9F) || (lead >= 0xE0 && lead <= 0xFC);
  }

  /** Whether the meaning of some byte depends on the character set. */
  static boolean isAmbiguous(byte[] bytes) {
    for (int i = 1; i < bytes.length; i++) {
      if (bytes[i - 1] < 0 && (bytes[i] == '\\' || bytes[i] == '`')) {
        return true;
      }
    }
    return false;
  }

  /** The offsets of the {@code ?} markers. */
  List<Integer> markers(byte[] sql) {
    var markers = new ArrayList<Integer>();
    for (int at = 0; at < sql.length; at = afterToken(sql, at)) {
      if (sql[at] == '?') {
        markers.add(at);
      }
    }
    return markers;
  }

  private int afterToken(byte[] sql, int at) {
    int first = sql[at];
    if (first == '\'' || first == '"' || first == '`') {
      return afterQuoted(sql, at);
    } else if (first == '#' || (startsWith(sql, at, "--") && isBlank(sql, at + 2))) {
      return after(sql, at, "\n");
    } else if (startsWith(sql, at, "/*")) {
      // Whether an executable comment runs depends on the server's version, so none takes a value.
      return after(sql, at + 2, "*/");
    }
    return afterCharacter(sql, at);
  }

  private int afterQuoted(byte[] sql, int start) {
    boolean escapes = backslashEscapes && sql[start] != '`';
    int at = start + 1;
    while (at < sql.length && sql[at] != sql[start]) {
      at = escapes && sql[at] == '\\' ? at + 2 : afterCharacter(sql, at);
    }
    return at + 1;
  }

  private int afterCharacter(byte[] sql, int at) {
    IntPredicate leads = sql[at] < 0 ? LEAD_BYTES.get(charset) : null;
    boolean isPair =
        leads != null
            && leads.test(sql[at] & 0xFF)
            && at + 1 < sql.length
            && (sql[at + 1] & 0xFF) >= LOWEST_TRAIL_BYTE;
    return at + (isPair ? 2 : 1);
  }

  private static int after(byte[] sql, int from, String closer) {
    int at = from;
    while (at < sql.length && !startsWith(sql, at, closer)) {
      at++;
    }
    return at + closer.length();
  }

  private static boolean isBlank(byte[] sql, int at) {
    return at >= sql.length || (sql[at] & 0xFF) <= ' ' || sql[at] == 0x7F;
  }

  private static boolean startsWith(byte[] sql, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= sql.length || sql[at + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  void writeLiteral(Bind bind, ByteArrayOutputStream out) throws BatonException {
    switch (bind.type()) {
      case NULL -> write("NULL", out);
      case INTEGER -> writeNumber(bind.text(), out);
      case DOUBLE -> writeDouble(bind, out);
      default -> writeString(bind.bytes(), bind.type() == Bind.Type.BLOB, out);
    }
  }

  private static void writeDouble(Bind bind, ByteArrayOutputStream out) throws BatonException {
    if (!Double.isFinite(bind.doubleValue())) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "The bind '%s' is %s, which MySQL cannot hold.".formatted(bind.name(), bind.text()));
    }
    // Without an exponent it would be a DECIMAL.
    writeNumber(bind.text().contains("E") ? bind.text() : bind.text() + "E0", out);
  }

  /** A negative one goes in parentheses, where no operator can bind tighter than its sign. */
  private static void writeNumber(String number, ByteArrayOutputStream out) {
    write(number.startsWith("-") ? "(" + number + ")" : number, out);
  }

  private void writeString(byte[] value, boolean isBinary, ByteArrayOutputStream out) {
    if (LEAD_BYTES.containsKey(charset) && isAmbiguous(value)) {
      write(
          "_" + (isBinary ? "binary" : charset) + " X'" + HexFormat.of().formatHex(value) + "'",
          out);
      return;
    }
    write(isBinary ? "_binary'" : "'", out);
    int written = 0;
    for (int i = 0; i < value.length; i++) {
      if (value[i] == '\'' || (value[i] == '\\' && backslashEscapes)) {
        // The byte is written again with the next stretch, which doubles it.
        out.write(value, written, i + 1 - written);
        written = i;
      }
    }
    out.write(value, written, value.length - written);
    out.write('\'');
  }

  static void write(String text, ByteArrayOutputStream out) {
    out.writeBytes(text.getBytes(US_ASCII));
  }
}
