package io.baton.cli.sqlrsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.client.Column;
import java.util.List;
import java.util.regex.Pattern;

/** Comma-separated values, always with a header and never with statistics. */
final class CsvFormat implements Format {
  private static final Pattern NUMBER = Pattern.compile("-?([0-9]*\\.)?[0-9]+");
  // Spreadsheets show longer numbers in scientific notation unless they are quoted.
  private static final int QUOTED_FROM_LENGTH = 12;

  private final Output out;

  CsvFormat(Output out) {
    this.out = out;
  }

  @Override
  public void begin(List<Column> columns) {
    for (int i = 0; i < columns.size(); i++) {
      value(columns.get(i).name().getBytes(UTF_8));
      out.text(i == columns.size() - 1 ? "\n" : ",");
    }
  }

  @Override
  public void rows(List<Field[]> batch) {
    for (Field[] row : batch) {
      for (int i = 0; i < row.length; i++) {
        if (row[i].kind != Field.Kind.NULL) {
          value(row[i].bytes);
        }
        out.text(i == row.length - 1 ? "\n" : ",");
      }
    }
  }

  private void value(byte[] bytes) {
    if (bytes.length < QUOTED_FROM_LENGTH
        && NUMBER.matcher(new String(bytes, ISO_8859_1)).matches()) {
      out.bytes(bytes);
      return;
    }
    out.text("\"");
    int written = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == '"') {
        out.bytes(bytes, written, i).text("\"");
        written = i;
      }
    }
    out.bytes(bytes, written, bytes.length).text("\"");
  }

  @Override
  public void end(Stats stats) {}
}
