package io.baton.mywire.relay;

import io.baton.core.BatonException;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Payload;
import io.baton.mywire.wire.Status;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the database's reply to one command, by the beginnings of its packets. */
final class Reply {
  static final int UNKNOWN = -1;

  /** A row can start with an EOF packet's first byte, but is then at least this long. */
  private static final int LONGER_THAN_EOF = 9;

  /** What the next packet is. */
  enum Phase {
    /** An OK, a request for a file, or the number of columns. */
    RESULT,
    COLUMNS,
    ROWS,
    PREPARED,
    /** Packets that are only counted. */
    REST,
    OVER
  }

  /** Learns that the reply has ended. */
  interface Sequel {
    Sequel NONE = reply -> {};

    void after(Reply reply) throws BatonException;
  }

  final boolean isForClient;
  final Sequel sequel;
  private Phase phase;
  private long packetsLeft = 1;
  private long rows;

  /** Whether the execution asked for a cursor, whose rows come later. */
  boolean mayOpenCursor;

  /** The number under which the client knows the statement that is being prepared. */
  int clientsId;

  boolean wantsFile;
  @Nullable BatonException error;
  int status = UNKNOWN;
  int warnings;

  /** As ROW_COUNT() has it. */
  long rowCount = UNKNOWN;

  long rowsInLastResult = UNKNOWN;
  int statementId;
  int parameterCount;

  /** The first row, with "" for NULL, of a reply that is not for the client. */
  final List<String> row = new ArrayList<>(0);

  private Reply(Phase phase, boolean isForClient, Sequel sequel) {
    this.phase = phase;
    this.isForClient = isForClient;
    this.sequel = sequel;
  }

  static Reply forClient(Phase first, Sequel sequel) {
    return new Reply(first, true, sequel);
  }

  static Reply forRelay(Phase first, Sequel sequel) {
    return new Reply(first, false, sequel);
  }

  boolean isOver() {
    return phase == Phase.OVER;
  }

  /**
   * Reads, and where need be amends, a packet of which {@code length} bytes are at the position.
   */
  void take(ByteBuffer input, int length) throws BatonException {
    int first = length == 0 ? UNKNOWN : input.get(input.position()) & 0xFF;
    boolean isEof = first == Payload.EOF && length < LONGER_THAN_EOF;
    if (first == Payload.ERROR) {
      error = Errors.read(body(input, length));
      rowCount = UNKNOWN;
      phase = Phase.OVER;
      return;
    }
    switch (phase) {
      case RESULT -> startResult(first, input, length);
      case COLUMNS -> {
        if (isEof) {
          readEof(input, length);
          phase = mayOpenCursor && has(Status.CURSOR_EXISTS) ? Phase.OVER : Phase.ROWS;
        }
      }
      case ROWS -> {
        if (isEof) {
          readEof(input, length);
          rowsInLastResult = rows;
          endResult();
        } else if (rows++ == 0 && !isForClient) {
          for (Body values = body(input, length); values.remaining() > 0; ) {
            row.add(values.countedText());
          }
        }
      }
      case PREPARED -> readPrepared(input, length);
      case REST, OVER -> phase = --packetsLeft == 0 ? Phase.OVER : Phase.REST;
    }
  }

  private static Body body(ByteBuffer input, int length) {
    return new Body(input, input.position(), length);
  }

  private void startResult(int first, ByteBuffer input, int length) throws BatonException {
    if (first == Payload.OK) {
      Body ok = body(input, length).skip(1);
      rowCount = ok.lengthEncoded();
      ok.lengthEncoded();
      readStatus(ok, input, length);
      warnings += ok.int16();
      endResult();
    } else if (first == Payload.LOCAL_FILE) {
      wantsFile = true;
    } else {
      rows = 0;
      rowCount = UNKNOWN;
      phase = Phase.COLUMNS;
    }
  }

  private void readEof(ByteBuffer input, int length) throws BatonException {
    Body eof = body(input, length).skip(1);
    warnings += eof.int16();
    readStatus(eof, input, length);
  }

  private void readStatus(Body body, ByteBuffer input, int length) throws BatonException {
    int at = input.position() + length - body.remaining();
    boolean endsOutputs = phase == Phase.ROWS && has(Status.OUTPUT_PARAMETERS);
    status = body.int16() & ~Status.SESSION_STATE_CHANGED;
    if (endsOutputs) {
      // MySQL sets these only in the EOF after the columns, though the call's OK is still to come.
      status |= Status.OUTPUT_PARAMETERS | Status.MORE_RESULTS;
    }
    input.putShort(at, Short.reverseBytes((short) status));
  }

  private void endResult() {
    phase = has(Status.MORE_RESULTS) ? Phase.RESULT : Phase.OVER;
  }

  boolean has(int flag) {
    return status != UNKNOWN && (status & flag) != 0;
  }

  private void readPrepared(ByteBuffer input, int length) throws BatonException {
    Body ok = body(input, length).skip(1);
    statementId = ok.int32();
    int columnCount = ok.int16();
    parameterCount = ok.int16();
    warnings += ok.skip(1).int16();
    input.putInt(input.position() + 1, Integer.reverseBytes(clientsId));
    // Each of the two lists ends with an EOF packet, unless it is empty.
    packetsLeft =
        (long) columnCount
            + parameterCount
            + Integer.signum(columnCount)
            + Integer.signum(parameterCount);
    phase = packetsLeft == 0 ? Phase.OVER : Phase.REST;
  }
}
