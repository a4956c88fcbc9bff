package io.baton.mysql;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.BulkInputStream;
import io.baton.rudiments.Spool;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one result set that have come and not been fetched, as the server encodes them. */
final class Result {
  private static final int MEMORY_BYTES = 256 * 1024;
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  final List<Column> columns;

  /** A spool cannot be added to once it is being read, so later rows start another. */
  private final Deque<Spool> batches = new ArrayDeque<>(2);

  private @Nullable Spool filling;
  private ByteBuffer piece = NOTHING;
  private long rowCount;
  private long fetched;
  private boolean onUnreadRow;
  private boolean closed;
  private @Nullable IOException spoolFailure;

  Result(List<Column> columns) {
    this.columns = columns;
  }

  /** Takes a piece of a row. A failure waits for the reader, since the wire must be read on. */
  void add(ByteBuffer bytes, boolean startsRow) {
    if (closed || spoolFailure != null) {
      return;
    }
    if (filling == null) {
      filling = new Spool(MEMORY_BYTES);
      batches.add(filling);
    }
    try {
      filling.add(bytes);
      rowCount += startsRow ? 1 : 0;
    } catch (IOException e) {
      spoolFailure = e;
    }
  }

  /** How many rows have come so far. */
  long rowCount() {
    return rowCount;
  }

  boolean fetchRow() throws BatonException {
    try {
      if (spoolFailure != null) {
        throw spoolFailure;
      }
      for (int i = 0; onUnreadRow && i < columns.size(); i++) {
        new FieldBytes(Math.max(0, fieldLength())).skipRest();
      }
    } catch (IOException e) {
      throw DatabaseCursor.spoolFailure(e);
    }
    onUnreadRow = fetched < rowCount;
    fetched += onUnreadRow ? 1 : 0;
    return onUnreadRow;
  }

  void returnRow(RowSink sink) throws IOException {
    onUnreadRow = false;
    for (int i = 0; i < columns.size(); i++) {
      long length = fieldLength();
      if (length < 0) {
        sink.nullField();
      } else if (length <= piece.remaining()) {
        sink.field(piece.array(), piece.arrayOffset() + piece.position(), (int) length);
        piece.position(piece.position() + (int) length);
      } else {
        var field = new FieldBytes(length);
        sink.field(field, length);
        field.skipRest();
      }
    }
  }

  /** The current row, in memory. */
  List<Bind> values() throws IOException {
    onUnreadRow = false;
    var values = new ArrayList<Bind>();
    for (Column column : columns) {
      long length = fieldLength();
      values.add(
          length < 0
              ? Bind.ofNull(column.name())
              : Bind.ofBytes(
                  column.name(), Bind.Type.STRING, new FieldBytes(length).readAllBytes()));
    }
    return values;
  }

  /** The length of the next field; -1 for NULL. */
  private long fieldLength() throws IOException {
    int first = unread().get() & 0xFF;
    int width = Packet.widthAfter(first);
    if (width <= 0) {
      return width == 0 ? first : -1;
    }
    return new Packet(ByteBuffer.wrap(new FieldBytes(width).readNBytes(width))).integer(width);
  }

  private ByteBuffer unread() throws IOException {
    while (!piece.hasRemaining()) {
      Spool batch = batches.peekFirst();
      if (batch == null) {
        throw new EOFException("A row is shorter than its fields.");
      }
      filling = batch == filling ? null : filling;
      ByteBuffer next = batch.next();
      if (next == null) {
        batches.removeFirst().close();
      }
      piece = next == null ? NOTHING : next;
    }
    return piece;
  }

  void close() {
    closed = true;
    batches.forEach(Spool::close);
    batches.clear();
  }

  /** The next bytes of the current row. */
  private final class FieldBytes extends BulkInputStream {
    private long left;

    FieldBytes(long length) {
      left = length;
    }

    @Override
    protected int readSome(byte[] into, int offset, int wanted) throws IOException {
      if (left == 0) {
        return -1;
      }
      int count = (int) Math.min(Math.min(wanted, left), unread().remaining());
      piece.get(into, offset, count);
      left -= count;
      return count;
    }

    void skipRest() throws IOException {
      skipNBytes(left);
    }
  }
}
