package io.baton.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/** What the server says about a result before its output binds and rows. */
record ResultHeader(
    long firstRowIndex,
    OptionalLong totalRows,
    OptionalLong affectedRows,
    int columnCount,
    List<Column> columns) {
  private static final int TYPE_NAMES = 1;

  static ResultHeader read(WireInput in) throws IOException {
    long firstRowIndex = in.u16() == 0 ? 0 : in.u64() + 1;
    OptionalLong totalRows = count(in);
    OptionalLong affectedRows = count(in);
    boolean described = in.u16() != 0;
    long columnCount = in.u32();
    if (columnCount > Integer.MAX_VALUE) {
      throw WireInput.unexpected("a column count", columnCount);
    }
    List<Column> columns = new ArrayList<>();
    if (described) {
      boolean typeNames = in.u16() == TYPE_NAMES;
      for (int i = 0; i < columnCount; i++) {
        columns.add(new Column(in, typeNames));
      }
    }
    return new ResultHeader(
        firstRowIndex,
        totalRows,
        affectedRows,
        (int) columnCount,
        Collections.unmodifiableList(columns));
  }

  private static OptionalLong count(WireInput in) throws IOException {
    return in.u16() == 0 ? OptionalLong.empty() : OptionalLong.of(in.u64());
  }
}
