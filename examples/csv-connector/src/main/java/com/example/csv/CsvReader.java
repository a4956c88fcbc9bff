package com.example.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads CSV as spreadsheets save it. The first comma, semicolon, tab or bar is the separator. */
final class CsvReader implements AutoCloseable {
  private static final int MAX_FIELD = 16_000_000;

  private final BufferedReader in;
  private String separators = ",;\t|";
  private int width;
  private int line = 1;
  private int last;
  private boolean blank;

  /** A byte-order mark overrules the charset. */
  CsvReader(Path file, Charset charset) throws IOException {
    try (InputStream start = Files.newInputStream(file)) {
      String mark = HexFormat.of().formatHex(start.readNBytes(3));
      in =
          Files.newBufferedReader(
              file,
              mark.matches("(fffe|feff).*") ? UTF_16 : mark.equals("efbbbf") ? UTF_8 : charset);
      last = mark.equals("efbbbf") ? in.read() : 0;
    }
  }

  /**
   * The next record that is not blank, or none at the end. An empty field without quotes is null.
   */
  List<@Nullable String> next() throws IOException {
    var fields = new ArrayList<@Nullable String>();
    int firstLine = line;
    for (blank = true; blank; ) {
      if (last < 0) {
        return List.of();
      }
      fields.clear();
      firstLine = line;
      do {
        fields.add(field());
      } while (separators.indexOf(last) >= 0);
    }
    width = width == 0 ? fields.size() : width;
    if (fields.size() != width) {
      throw new IOException(
          "Line %s has %s fields, but the header has %s."
              .formatted(firstLine, fields.size(), width));
    }
    return fields;
  }

  private @Nullable String field() throws IOException {
    var text = new StringBuilder();
    boolean quoted = read() == '"';
    int firstLine = line;
    // Inside quotes, two quotes stand for one, and one alone ends them.
    while (quoted && (read() != '"' || read() == '"')) {
      if (last < 0 || text.length() > MAX_FIELD) {
        throw new IOException("The quote that opens in line " + firstLine + " is not closed.");
      }
      text.append((char) last);
    }
    for (; last >= 0 && last != '\r' && last != '\n'; read()) {
      if (separators.indexOf(last) >= 0) {
        separators = Character.toString(last);
        break;
      }
      text.append((char) last);
    }
    blank &= !quoted && text.toString().isBlank();
    return quoted || !text.isEmpty() ? text.toString() : null;
  }

  private int read() throws IOException {
    try {
      int previous = last;
      last = in.read();
      if (last == 0) {
        throw new CharacterCodingException();
      }
      line += last == '\r' || (last == '\n' && previous != '\r') ? 1 : 0;
      return last;
    } catch (CharacterCodingException e) {
      throw new IOException(
          "The file has another encoding. Name it in the connect string, as in charset=windows-1252.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
