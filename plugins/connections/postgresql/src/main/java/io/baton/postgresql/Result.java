package io.baton.postgresql;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.DatabaseCursor;
import io.baton.rudiments.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The server's answer to one statement, up to its ReadyForQuery. Rows stay in the socket until they
 * are asked for, so a slow reader slows the server down.
 */
final class Result {
  private static final int READ_AHEAD_BYTES = 256 * 1024;
  private static final int MAX_WARNINGS = 100;
  private static final String COPY_REFUSAL =
      "COPY to or from the client is not possible over this protocol. Use select and insert.";

  private final Backend backend;

  /** Rows that have been taken off the socket, oldest spool first. */
  private final Deque<Spool> spools = new ArrayDeque<>(2);

  @Nullable List<Field> fields;
  final List<String> warnings = new ArrayList<>(0);
  boolean parsed;
  boolean bound;
  long affectedRows = DatabaseCursor.UNKNOWN_COUNT;
  private @Nullable InputStream largeRowInSpool;
  private long rowCount;
  private boolean complete;
  private @Nullable BatonException error;

  Result(Backend backend) {
    this.backend = backend;
  }

  long totalRows() {
    return complete ? rowCount : DatabaseCursor.UNKNOWN_COUNT;
  }

  /** Reads a small result whole, so that its size is known and the connection is free again. */
  void readAhead(boolean all) throws BatonException {
    spool(all ? Long.MAX_VALUE : READ_AHEAD_BYTES);
    throwIfFailed();
  }

  void setRestAside() throws BatonException {
    spool(Long.MAX_VALUE);
  }

  private void spool(long maxBytes) throws BatonException {
    Spool spool = null;
    long bytes = 0;
    while (bytes < maxBytes && receiveRow()) {
      if (spool == null) {
        spool = new Spool(READ_AHEAD_BYTES);
        spools.add(spool);
      }
      ByteBuffer row = backend.wire.body();
      // The margin keeps an ordinary read-ahead within the spool's memory.
      int largeLength = Wire.largeLength(row);
      bytes += 2L * (row.remaining() + Integer.BYTES + largeLength);
      try {
        spool.add(row);
        if (largeLength > 0) {
          spool.addBytes(backend.wire.largeRow(), largeLength);
        }
      } catch (IOException e) {
        backend.cancel();
        discard(Long.MAX_VALUE);
        error = DatabaseCursor.spoolFailure(e);
      }
    }
  }

  /** The next DataRow's body, valid until the next call on this connection; null at the end. */
  @Nullable ByteBuffer nextRow() throws BatonException {
    while (!spools.isEmpty()) {
      try {
        ByteBuffer row = nextSpooled(spools.getFirst());
        if (row != null) {
          return row;
        }
      } catch (IOException e) {
        throw DatabaseCursor.spoolFailure(e);
      }
      spools.removeFirst().close();
    }
    if (receiveRow()) {
      largeRowInSpool = null;
      return backend.wire.body();
    }
    throwIfFailed();
    return null;
  }

  private @Nullable ByteBuffer nextSpooled(Spool spool) throws IOException {
    if (largeRowInSpool != null) {
      largeRowInSpool.transferTo(OutputStream.nullOutputStream());
    }
    ByteBuffer row = spool.next();
    int length = row == null ? 0 : Wire.largeLength(row);
    largeRowInSpool = length == 0 ? null : spool.nextBytes(length);
    return row;
  }

  /** The real body of the current row, if it is a {@linkplain Wire#largeLength large one}. */
  InputStream largeRow() {
    return largeRowInSpool == null ? backend.wire.largeRow() : largeRowInSpool;
  }

  /** Reads to the end, ignoring rows, and throws the statement's error. */
  void finish() throws BatonException {
    discard(Long.MAX_VALUE);
    throwIfFailed();
  }

  /** Drops the rows held and up to this many bytes of those to come; false if more are coming. */
  boolean discard(long maxBytes) throws BatonException {
    spools.forEach(Spool::close);
    spools.clear();
    long bytes = 0;
    while (bytes < maxBytes && receiveRow()) {
      bytes += backend.wire.body().remaining() + (long) Wire.largeLength(backend.wire.body());
    }
    return complete;
  }

  private void throwIfFailed() throws BatonException {
    if (error != null) {
      throw error;
    }
  }

  private boolean receiveRow() throws BatonException {
    try {
      while (!complete) {
        byte type = backend.receive();
        if (type == 'D') {
          rowCount++;
          return true;
        }
        handle(type, backend.wire.body());
      }
      return false;
    } catch (IOException e) {
      throw Backend.lost(e);
    }
  }

  private void handle(byte type, ByteBuffer body) throws BatonException, IOException {
    switch (type) {
      case '1' -> parsed = true;
      case '2' -> bound = true;
      case 'T' -> fields = Field.readAll(body);
      case 'n' -> fields = List.of();
      case 'C' -> {
        String tag = Wire.string(body);
        backend.completed(tag);
        boolean counted = !tag.isEmpty() && Character.isDigit(tag.charAt(tag.length() - 1));
        affectedRows = counted ? Long.parseLong(tag.substring(tag.lastIndexOf(' ') + 1)) : 0;
      }
      case 'E' -> {
        error = ServerErrors.read(body);
        if (error.isFatal()) {
          throw error;
        }
      }
      case 'N' -> {
        BatonException notice = ServerErrors.read(body);
        // Class 00 is for mere notices.
        if (warnings.size() < MAX_WARNINGS && !notice.sqlState().orElse("").startsWith("00")) {
          warnings.add(notice.getMessage());
        }
      }
      case 'G' -> {
        // While it copies in, the server ignores the Sync that was sent with the statement.
        backend.wire.begin('f').text(COPY_REFUSAL).end();
        backend.wire.begin('S').end();
        backend.wire.flush();
      }
      case 'H' -> error = new BatonException(ErrorNumbers.NOT_IMPLEMENTED, COPY_REFUSAL);
      case 'Z' -> complete = true;
      case '3', 't', 'I', 'd', 'c' -> {}
      default -> throw new IOException("the server sent a message of unknown type " + (char) type);
    }
  }
}
