package io.baton.odbc;

import static java.util.Objects.requireNonNull;

import io.baton.core.connection.RowSink;
import io.baton.rudiments.Quietly;
import io.baton.rudiments.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One value of a row. It is built from pieces, and goes to a temporary file if it has many. */
final class Field {
  private static final int MEMORY_BYTES = 128 * 1024;

  private byte @Nullable [] first;
  private @Nullable Spool rest;
  private long length;

  /** Makes it NULL. */
  void clear() {
    Quietly.close(rest);
    rest = null;
    first = null;
    length = 0;
  }

  /** Keeps the array. */
  void append(byte[] piece) throws IOException {
    if (first == null) {
      first = piece;
    } else {
      if (rest == null) {
        rest = new Spool(MEMORY_BYTES);
        rest.add(ByteBuffer.wrap(first));
      }
      rest.add(ByteBuffer.wrap(piece));
    }
    length += piece.length;
  }

  /** A value of several pieces can be written once. */
  void writeTo(RowSink sink) throws IOException {
    if (rest != null) {
      sink.field(rest.nextBytes(length), length);
    } else if (first != null) {
      sink.field(first, 0, first.length);
    } else {
      sink.nullField();
    }
  }

  /** The whole value, which is then held in memory; null for NULL. */
  byte @Nullable [] bytes() throws IOException {
    if (rest != null) {
      byte[] whole = rest.nextBytes(length).readAllBytes();
      clear();
      append(whole);
    }
    return first;
  }

  /**
   * Adds a record for each piece, behind a byte that keeps it from being empty, then an empty one.
   */
  void moveTo(Spool spool) throws IOException {
    if (rest != null) {
      for (ByteBuffer piece = rest.next(); piece != null; piece = rest.next()) {
        spool.add(ByteBuffer.allocate(piece.remaining() + 1).put((byte) 1).put(piece).flip());
      }
    } else if (first != null) {
      spool.add(ByteBuffer.allocate(first.length + 1).put((byte) 1).put(first).flip());
    }
    spool.add(ByteBuffer.allocate(0));
    clear();
  }

  /** The reverse of {@link #moveTo}. */
  void takeFrom(Spool spool) throws IOException {
    clear();
    for (ByteBuffer record = requireNonNull(spool.next());
        record.hasRemaining();
        record = requireNonNull(spool.next())) {
      byte[] piece = new byte[record.remaining() - 1];
      record.get(record.position() + 1, piece);
      append(piece);
    }
  }
}
