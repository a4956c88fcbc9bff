package io.baton.client;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one execution. The server sends them in batches; a large batch is left on the socket
 * and read as the application advances, unless another request needs the socket first.
 */
final class Result {
  private static final int END_RESULT_SET = 8;
  private static final int FETCH_ERROR = 9;
  private static final long READ_AHEAD_BYTES = 64 * 1024;

  final ResultHeader header;
  final RowBuffer rows;
  private final Session session;
  private final int cursorId;
  private long leftInBatch;
  private long leftToSkip;
  private long nextRowIndex;
  private boolean ended;
  private boolean suspended;
  private @Nullable RelayException failure;

  /** Reads the header and the first rows of a reply whose cursor id has been read. */
  Result(Session session, int cursorId, RowBuffer rows, OutputBinds outputs, int batchSize)
      throws IOException, RelayException {
    this.session = session;
    this.cursorId = cursorId;
    this.rows = rows;
    this.header = ResultHeader.read(session.in);
    outputs.readFrom(session.in);
    this.nextRowIndex = header.firstRowIndex();
    rows.reset(header.columnCount());
    expect(batchSize);
    read(READ_AHEAD_BYTES);
    if (failure != null && rows.isEmpty()) {
      throw failure;
    }
  }

  boolean next(int batchSize) throws RelayException {
    while (true) {
      if (leftToSkip > 0) {
        leftToSkip -= rows.skip(leftToSkip);
      }
      if (rows.advance()) {
        nextRowIndex++;
        return true;
      }
      if (failure != null) {
        throw failure;
      }
      if (ended) {
        return false;
      }
      refill(batchSize);
    }
  }

  void skip(long count) {
    nextRowIndex = Math.addExact(nextRowIndex, count);
    leftToSkip += count;
    leftToSkip -= rows.skip(leftToSkip);
  }

  long rowIndex() {
    return nextRowIndex - 1;
  }

  /** Whether the server has sent the last row, and so holds nothing open for this result. */
  boolean isEnded() {
    return ended;
  }

  void markSuspended() {
    suspended = true;
  }

  void bufferRestOfBatch() throws RelayException {
    receive(() -> read(Long.MAX_VALUE));
  }

  /** Drops the unread rows, taking those already on their way off the socket. */
  void discard() throws RelayException {
    rows.reset(header.columnCount());
    while (leftInBatch > 0 && session.isOpen()) {
      receive(() -> read(READ_AHEAD_BYTES));
      rows.reset(header.columnCount());
    }
  }

  /** Discards the rows without the cursor's knowing, so it must not find the result complete. */
  void abandon() throws RelayException {
    discard();
    failure =
        new RelayException(0, "The connection was closed before all rows were read.", true, null);
  }

  private void refill(int batchSize) throws RelayException {
    if (suspended || !session.isOpen()) {
      throw new RelayException(
          0,
          suspended
              ? "The result set is suspended; resume it to read the remaining rows."
              : "The session ended before all rows were fetched; run the query again.",
          !suspended,
          null);
    }
    rows.reset(header.columnCount());
    receive(
        () -> {
          if (leftInBatch == 0) {
            session.request(Command.FETCH_RESULT_SET).u16(cursorId).u64(leftToSkip).u64(batchSize);
            session.flush();
            leftToSkip = 0;
            expect(batchSize);
          }
          return read(READ_AHEAD_BYTES);
        });
  }

  private void receive(Session.Exchange<Boolean> exchange) throws RelayException {
    try {
      session.attempt(exchange);
    } catch (RelayException e) {
      failure = e;
      throw e;
    }
  }

  private void expect(int batchSize) {
    leftInBatch = batchSize == 0 ? Long.MAX_VALUE : batchSize;
  }

  /** Reads until the batch is over or the buffer holds enough, and returns whether it is over. */
  private boolean read(long enoughBytes) throws IOException, RelayException {
    WireInput in = session.in;
    while (leftInBatch > 0 && rows.footprint() < enoughBytes) {
      int tag = in.u16();
      if (tag == END_RESULT_SET || tag == FETCH_ERROR) {
        if (tag == FETCH_ERROR) {
          readFailure();
        }
        ended = true;
        leftInBatch = 0;
      } else {
        rows.readRow(in, tag);
        leftInBatch--;
      }
    }
    session.setArriving(leftInBatch == 0 ? null : this);
    return leftInBatch == 0;
  }

  // The rows before the error stay readable, but a lost session is reported at once.
  private void readFailure() throws IOException, RelayException {
    failure = session.readStatus();
    if (failure == null) {
      throw WireInput.unexpected("an error status", 1);
    }
    if (failure.isSessionLost()) {
      throw failure;
    }
  }
}
