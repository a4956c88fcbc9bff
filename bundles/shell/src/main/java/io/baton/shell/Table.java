package io.baton.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns, one line a row, whatever the cells hold. An empty cell is a dash. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  Table(String... headings) {
    widths = new int[headings.length];
    add((Object[]) headings);
  }

  void add(Object... cells) {
    List<String> row = Arrays.stream(cells).map(cell -> harmless(cell.toString())).toList();
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(widths[column], width(row.get(column)));
    }
    rows.add(row);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    int last = widths.length - 1;
    for (List<String> row : rows) {
      for (int column = 0; column < last; column++) {
        String cell = row.get(column);
        text.append(cell).append(" ".repeat(widths[column] - width(cell) + 2));
      }
      text.append(row.get(last)).append('\n');
    }
    return text.toString();
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }

  /** Spells out whatever could steer the terminal, forge a row or reorder the text around it. */
  private static String harmless(String cell) {
    StringBuilder text = new StringBuilder();
    for (int character : cell.codePoints().toArray()) {
      switch (Character.getType(character)) {
        case Character.CONTROL -> text.append("\\x%02x".formatted(character));
        case Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR,
            Character.SURROGATE ->
            text.append("\\u%04x".formatted(character));
        default -> text.appendCodePoint(character);
      }
    }
    return text.isEmpty() ? "-" : text.toString();
  }
}
