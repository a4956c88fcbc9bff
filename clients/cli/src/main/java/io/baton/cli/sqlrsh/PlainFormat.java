package io.baton.cli.sqlrsh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.client.Column;
import java.util.ArrayList;
import java.util.List;

/** Padded columns, or a line per field. Each batch of rows has its own column widths. */
final class PlainFormat implements Format {
  private static final byte[] NULL = "NULL".getBytes(UTF_8);

  private final Settings settings;
  private final Output out;
  private final List<byte[]> names = new ArrayList<>();
  private boolean started;

  PlainFormat(Settings settings, Output out) {
    this.settings = settings;
    this.out = out;
  }

  @Override
  public void begin(List<Column> columns) {
    for (Column column : columns) {
      names.add(column.name().getBytes(UTF_8));
    }
  }

  @Override
  public void rows(List<Field[]> batch) {
    if (settings.vertical) {
      vertical(batch);
    } else if (!names.isEmpty()) {
      table(batch);
    }
  }

  private void table(List<Field[]> batch) {
    int[] widths = new int[names.size()];
    int total = widths.length - 1;
    for (int i = 0; i < widths.length; i++) {
      widths[i] = settings.headers ? names.get(i).length : 0;
      for (Field[] row : batch) {
        widths[i] = Math.max(widths[i], shown(row[i]).length);
      }
      total += widths[i];
    }
    if (settings.headers && !started) {
      for (int i = 0; i < widths.length; i++) {
        cell(names.get(i), widths, i);
      }
      out.text(settings.divider ? "=".repeat(total) + "\n" : "");
    }
    started = true;
    for (Field[] row : batch) {
      for (int i = 0; i < widths.length; i++) {
        cell(shown(row[i]), widths, i);
      }
    }
  }

  private void cell(byte[] value, int[] widths, int column) {
    out.bytes(value).text(" ".repeat(widths[column] - value.length));
    out.text(column == widths.length - 1 ? "\n" : " ");
  }

  private void vertical(List<Field[]> batch) {
    for (Field[] row : batch) {
      out.text(started ? "\n" : "");
      started = true;
      for (int i = 0; i < row.length; i++) {
        out.bytes(names.get(i)).text(": ").bytes(shown(row[i])).text("\n");
      }
    }
  }

  private static byte[] shown(Field field) {
    return field.kind == Field.Kind.NULL ? NULL : field.bytes;
  }

  @Override
  public void end(Stats stats) {
    if (!settings.stats) {
      return;
    }
    out.text("\n\tAffected Rows   : ").text(Long.toString(stats.affectedRows()));
    out.text("\n\tRows Returned   : ").text(Long.toString(stats.rows()));
    out.text("\n\tFields Returned : ").text(Long.toString(stats.fields()));
    if (!settings.noElapsed) {
      out.text("\n\tElapsed Time    : ").text(Values.seconds(stats.elapsed())).text(" sec");
    }
    out.text("\n\n");
  }

  @Override
  public void afterError(Stats stats) {
    end(stats);
  }
}
