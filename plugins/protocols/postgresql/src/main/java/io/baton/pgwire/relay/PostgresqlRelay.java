package io.baton.pgwire.relay;

import io.baton.core.BatonException;
import io.baton.core.connection.NativeLink;
import io.baton.core.protocol.Lane;
import io.baton.core.protocol.ProtocolHandler.Next;
import io.baton.core.protocol.Relay;
import io.baton.pgwire.wire.Errors;
import io.baton.pgwire.wire.Frames;
import io.baton.pgwire.wire.Message;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL client on the pass-through lane: frames what it sends, and streams its COPY data.
 */
public final class PostgresqlRelay implements Relay {
  private final Lane lane;
  private final Parameters parameters;
  private final Exchange exchange;
  private final Requests requests;

  /** Of COPY data or of a refused message, neither of which is buffered. */
  private int restOfStreamed;

  private boolean dropsStreamed;
  private boolean waitsForConnection;
  private @Nullable BatonException abort;

  /** Clients with equal {@code greetingKey}s are told the same parameters at login. */
  public PostgresqlRelay(Lane lane, Memory memory, Object greetingKey, Message backendKey) {
    this.lane = lane;
    parameters = new Parameters(lane, memory, greetingKey, backendKey);
    exchange = new Exchange(lane, parameters);
    requests = new Requests(lane, parameters, exchange, memory);
  }

  @Override
  public Next fromClient(ByteBuffer input) throws BatonException {
    if (!parameters.greet()) {
      return Next.CONNECTION;
    }
    while (input.hasRemaining()) {
      if (restOfStreamed > 0) {
        stream(input);
        continue;
      } else if (input.remaining() < Message.HEADER_BYTES) {
        // libpq sends COPY data in blocks that end anywhere, at the pace of its source.
        return exchange.isCopyingIn() ? Next.REQUEST : Next.REST_OF_REQUEST;
      }
      char type = (char) input.get(input.position());
      int size = Frames.size(input, lane.limits());
      if (type == 'X') {
        return Next.CLOSE;
      } else if (exchange.holdsClient()) {
        return Next.CONNECTION;
      } else if (type == 'd') {
        restOfStreamed = size;
        dropsStreamed = !exchange.isCopyingIn();
      } else if (input.remaining() < size) {
        BatonException refusal =
            exchange.isCopyingIn() ? null : Frames.refusalOfPart(input, lane.limits());
        if (refusal == null) {
          return Next.REST_OF_REQUEST;
        } else if (!exchange.skipping) {
          requests.refuse(type, refusal);
        }
        restOfStreamed = size;
        dropsStreamed = true;
      } else if (take(type, input, size)) {
        input.position(input.position() + size);
      } else {
        return Next.CONNECTION;
      }
    }
    return Next.REQUEST;
  }

  private void stream(ByteBuffer input) {
    int count = Math.min(restOfStreamed, input.remaining());
    if (!dropsStreamed) {
      lane.toDatabase(count).put(input.array(), input.arrayOffset() + input.position(), count);
    }
    input.position(input.position() + count);
    restOfStreamed -= count;
    if (restOfStreamed == 0) {
      tidyUp();
    }
  }

  private boolean take(char type, ByteBuffer input, int size) throws BatonException {
    if (type == 'c' || type == 'f') {
      if (exchange.isCopyingIn()) {
        lane.toDatabase(size).put(input.slice(input.position(), size));
        exchange.endCopy();
      }
      return true;
    } else if (exchange.isCopyingIn()) {
      if (type != 'S' && type != 'H') {
        throw Errors.malformed("A message of type '" + type + "' cannot be sent during COPY.");
      }
      // The database would ignore it, and so never answer it.
      return true;
    }
    BatonException aborted = abort;
    abort = null;
    if (aborted != null) {
      requests.refuse(type, aborted);
    }
    waitsForConnection = aborted == null && !requests.take(type, input, size);
    return !waitsForConnection;
  }

  @Override
  public void fromDatabase(ByteBuffer input) throws BatonException {
    exchange.receive(input);
    tidyUp();
  }

  private void tidyUp() {
    if (!isBusy()) {
      requests.answered();
    }
  }

  private boolean isBusy() {
    return exchange.isBusy() || (restOfStreamed > 0 && !dropsStreamed);
  }

  @Override
  public void attached(NativeLink link) {
    exchange.attached(link);
    parameters.attached(link);
    requests.attached();
  }

  @Override
  public State state() {
    if (isBusy()) {
      return State.BUSY;
    }
    return switch (exchange.status()) {
      case 'I' -> State.IDLE;
      case 'T' -> State.IN_TRANSACTION;
      default -> State.IN_FAILED_TRANSACTION;
    };
  }

  @Override
  public void abortWaiting(BatonException error) {
    abort = waitsForConnection ? error : null;
  }

  @Override
  public void refuse(BatonException error) {
    if (exchange.mayAddError()) {
      Errors.response(error.asFatal()).writeTo(lane::toClient);
    }
  }
}
