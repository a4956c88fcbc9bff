package io.baton.pgwire.relay;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.NativeLink;
import io.baton.core.protocol.Lane;
import io.baton.pgwire.wire.Body;
import io.baton.pgwire.wire.Errors;
import io.baton.pgwire.wire.Frames;
import io.baton.pgwire.wire.Message;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The messages that are with the database, matched one by one to its answers as those pass through.
 */
final class Exchange {
  /** Of a longer message, only this much is read. */
  private static final int MAX_INSPECTED = 512 * 1024;

  private final Lane lane;
  private final Parameters parameters;
  private final Deque<Pending> pending = new ArrayDeque<>(4);
  private @Nullable NativeLink link;
  private char status = 'I';
  private int holds;

  /** Whether extended-query messages have gone out that no Sync has followed. */
  private boolean batchOpen;

  private boolean copyingIn;
  private int restOfMessage;
  private boolean dropsRest;
  private boolean toldOfEnd;

  /** After an error the database ignores all up to a Sync, and so must the relay. */
  boolean skipping;

  Exchange(Lane lane, Parameters parameters) {
    this.lane = lane;
    this.parameters = parameters;
  }

  void attached(NativeLink connection) {
    link = connection;
  }

  NativeLink link() {
    return requireNonNull(link);
  }

  /** Notes a message that has been written. */
  Pending expect(char type, boolean own) {
    var next = new Pending(type, own);
    pending.addLast(next);
    batchOpen = type != 'S' && type != 'Q' && type != 'F';
    return next;
  }

  Pending send(char type, Message message, boolean own) {
    message.writeTo(lane::toDatabase);
    return expect(type, own);
  }

  Pending sendOwnSync() {
    return send('S', Message.of('S'), true);
  }

  /** Reads nothing more from the client until this has been answered, or asks for COPY data. */
  void holdClientFor(Pending message) {
    message.holdsClient = true;
    holds++;
    flush();
  }

  private void flush() {
    if (batchOpen) {
      Message.of('H').writeTo(lane::toDatabase);
    }
  }

  boolean holdsClient() {
    return holds > 0 && !copyingIn;
  }

  boolean isCopyingIn() {
    return copyingIn;
  }

  void endCopy() {
    copyingIn = false;
    flush();
  }

  boolean isBatchOpen() {
    return batchOpen;
  }

  boolean isBusy() {
    return batchOpen || !pending.isEmpty() || restOfMessage > 0;
  }

  char status() {
    return status;
  }

  /** Whether an error of the server's own can follow what the client has had. */
  boolean mayAddError() {
    return !toldOfEnd && (restOfMessage == 0 || dropsRest);
  }

  void receive(ByteBuffer input) throws BatonException {
    while (input.hasRemaining()) {
      if (restOfMessage == 0 && !startMessage(input)) {
        return;
      }
      int count = Math.min(restOfMessage, input.remaining());
      if (!dropsRest) {
        lane.toClient(count).put(input.array(), input.arrayOffset() + input.position(), count);
      }
      input.position(input.position() + count);
      restOfMessage -= count;
    }
  }

  private boolean startMessage(ByteBuffer input) throws BatonException {
    if (input.remaining() < Message.HEADER_BYTES) {
      return false;
    }
    char type = (char) input.get(input.position());
    int length = input.getInt(input.position() + 1) - Integer.BYTES;
    if (length < 0 || length > Integer.MAX_VALUE - Message.HEADER_BYTES) {
      throw outOfStep(type);
    } else if (type == 'D' || type == 'd') {
      dropsRest = false;
      restOfMessage = Math.max(Frames.runOfData(input), Message.HEADER_BYTES + length);
      return true;
    }
    int inspected = Math.min(length, MAX_INSPECTED);
    if (input.remaining() < Message.HEADER_BYTES + inspected) {
      return false;
    }
    dropsRest =
        !inspect(type, new Body(input.slice(input.position() + Message.HEADER_BYTES, inspected)));
    restOfMessage = Message.HEADER_BYTES + length;
    return true;
  }

  /** Returns whether the client gets the message. */
  private boolean inspect(char type, Body body) throws BatonException {
    Pending first = pending.peekFirst();
    switch (type) {
      case 'A' -> {
        return true;
      }
      case 'S' -> {
        parameters.reported(link(), body);
        return false;
      }
      case 'N' -> {
        BatonException notice = Errors.read(body);
        // Class 00 is for mere notices.
        if (!notice.sqlState().orElse("").startsWith("00")) {
          lane.warn(notice.getMessage());
        }
        return first == null || !first.own;
      }
      case 'E' -> {
        return failed(Errors.read(body), first);
      }
      default -> {
        if (first == null) {
          throw outOfStep(type);
        }
        answered(type, body, first);
        return !first.own;
      }
    }
  }

  private void answered(char type, Body body, Pending first) throws BatonException {
    if (first.onDescribed != null) {
      first.onDescribed.accept(type, body);
    } else if (type == 'C' && first.onTag != null) {
      first.onTag.accept(body.text());
    }
    boolean isLast =
        switch (first.type) {
          case 'P' -> type == '1';
          case 'B' -> type == '2';
          case 'C' -> type == '3';
          case 'D' -> type == 'T' || type == 'n';
          case 'E' -> type == 'C' || type == 'I' || type == 's';
          default -> type == 'Z';
        };
    if (type == 'G') {
      copyingIn = true;
    } else if (type == 'Z' && !isLast) {
      throw outOfStep(type);
    } else if (type == 'Z') {
      status = (char) body.int8();
    }
    if (isLast) {
      finish(first.error);
    }
  }

  private Pending finish(@Nullable BatonException error) {
    Pending done = pending.removeFirst();
    holds -= done.holdsClient ? 1 : 0;
    if (done.statement != null) {
      done.statement.finish(error);
    }
    return done;
  }

  private boolean failed(BatonException error, @Nullable Pending first) {
    copyingIn = false;
    toldOfEnd |= error.isFatal();
    if (first == null) {
      // A statement timeout can strike between the messages of a batch.
      skipping |= batchOpen;
      return true;
    }
    first.error = error;
    if (first.type != 'Q' && first.type != 'F' && first.type != 'S') {
      skipToSync(error, first.silent);
    }
    if (first.refusal != null && !error.isFatal()) {
      Errors.response(first.refusal).writeTo(lane::toClient);
      return false;
    }
    return !first.silent || error.isFatal();
  }

  private void skipToSync(BatonException error, boolean silent) {
    var skipped = new ArrayDeque<Pending>();
    while (!pending.isEmpty() && pending.getFirst().type != 'S') {
      skipped.addFirst(finish(error));
    }
    for (Pending each : skipped) {
      if (each.onFailure != null) {
        each.onFailure.accept(error);
      }
    }
    boolean reachedClientsSync = !pending.isEmpty() && !pending.getFirst().own;
    skipping |= !reachedClientsSync && !silent;
    // A Query behind the error was skipped too, so it closed nothing.
    batchOpen |= pending.isEmpty();
  }

  private BatonException outOfStep(char type) {
    // The connection is not to be used again.
    batchOpen = true;
    return Errors.of("08P01", "The database sent an unexpected message of type " + (int) type + ".")
        .asFatal();
  }
}
