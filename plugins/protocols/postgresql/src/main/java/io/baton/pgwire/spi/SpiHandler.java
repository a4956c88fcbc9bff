package io.baton.pgwire.spi;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.ClientOutput;
import io.baton.core.protocol.ClientSession;
import io.baton.core.protocol.ProtocolHandler;
import io.baton.pgwire.wire.Body;
import io.baton.pgwire.wire.Errors;
import io.baton.pgwire.wire.Frames;
import io.baton.pgwire.wire.Message;
import io.baton.pgwire.wire.Startup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A logged-in client on the SPI lane, from just after its AuthenticationOk. */
public final class SpiHandler implements ProtocolHandler {
  /** The server counts an unbroken pipeline as one request, against its memory for requests. */
  private static final int BYTES_PER_REQUEST = 1 << 20;

  private final ClientSession session;
  private final Startup startup;
  private @Nullable Dialect dialect;
  private @Nullable Backend backend;
  private boolean skipsToSync;
  private long bytesHandled;
  private int bytesToDrop;

  public SpiHandler(ClientSession session, Startup startup) {
    this.session = session;
    this.startup = startup;
  }

  @Override
  public Next process(ByteBuffer input, ClientOutput output) throws IOException {
    try {
      return backend == null && !greet(output)
          ? Next.CONNECTION
          : serve(requireNonNull(backend), input, output);
    } catch (BatonException e) {
      if (e.number() == ErrorNumbers.MALFORMED_REQUEST) {
        session.protocolError(e.getMessage());
      }
      refuse(session.reported(e), output);
      return Next.CLOSE;
    }
  }

  /** False while the client waits for a connection, without which the database is unknown. */
  private boolean greet(ClientOutput output) throws BatonException, IOException {
    if (dialect == null) {
      if (!session.acquireConnection()) {
        return false;
      }
      dialect = Dialect.of(session.database());
      if (dialect.isPostgresql()) {
        askForOwnSettings();
      }
    }
    var fresh = new Backend(session, startup, dialect);
    if (!fresh.acquire()) {
      return false;
    }
    fresh.ready(output);
    Message.backendKey(session.client().sessionId(), session.cancelKey()).writeTo(output);
    Message.readyForQuery('I').writeTo(output);
    backend = fresh;
    return true;
  }

  /** The server gives a session its settings along with a connection, so it takes another. */
  private void askForOwnSettings() throws BatonException {
    boolean isElsewhere = session.isOtherDatabase(startup.database());
    if (isElsewhere || !startup.settings().isEmpty()) {
      session.reset();
      session.passThrough(
          isElsewhere ? Map.of("db", startup.database()) : Map.of(), startup.settings());
    }
  }

  private Next serve(Backend open, ByteBuffer input, ClientOutput output)
      throws BatonException, IOException {
    while (dropRefused(input) && input.remaining() >= Message.HEADER_BYTES) {
      int size = Frames.size(input, session.limits());
      char type = (char) input.get(input.position());
      if (input.remaining() < size) {
        BatonException refusal = Frames.refusalOfPart(input, session.limits());
        if (refusal == null) {
          break;
        } else if (!skipsToSync) {
          fail(open, refusal, output);
        }
        bytesToDrop = size;
        continue;
      } else if (type == 'X') {
        session.endedProperly();
        return Next.CLOSE;
      } else if ((!skipsToSync || type == 'S')
          && !handle(
              open, type, Body.at(input), new Upcoming(input, input.position() + size), output)) {
        return Next.CONNECTION;
      }
      input.position(input.position() + size);
      bytesHandled += size;
    }
    if (input.hasRemaining() && bytesHandled < BYTES_PER_REQUEST) {
      return Next.REST_OF_REQUEST;
    }
    bytesHandled = 0;
    return Next.REQUEST;
  }

  /** False if the message must wait for a connection. Only fatal errors are thrown. */
  private boolean handle(
      Backend open, char type, Body message, Upcoming upcoming, ClientOutput output)
      throws BatonException, IOException {
    boolean endsRequest = type == 'Q' || type == 'S' || type == 'F';
    try {
      if ((type == 'Q' || type == 'D' || type == 'E' || (type == 'S' && open.mustRefresh()))
          && !open.acquire()) {
        return false;
      }
      var queries = new Queries(open, session.limits());
      switch (type) {
        case 'Q' -> queries.simple(message, output);
        case 'P' -> queries.parse(message, output);
        case 'B' -> queries.bind(message, output);
        case 'D' -> queries.describe(message, upcoming, output);
        case 'E' -> queries.execute(message, upcoming, output);
        case 'C' -> queries.close(message, output);
        case 'F' ->
            throw Errors.of(
                "0A000",
                "Fast-path calls, which large objects use, need pass-through. Call the function in a select.");
        // A Flush needs nothing, and the rest is what a client sends after a refused COPY.
        default -> {}
      }
      if (endsRequest) {
        open.finishRequest();
      }
    } catch (BatonException e) {
      if (e.isFatal()) {
        throw e;
      }
      fail(open, e, output);
    }
    if (endsRequest) {
      skipsToSync = false;
      open.ready(output);
      Message.readyForQuery(open.block.status()).writeTo(output);
    }
    return true;
  }

  private void fail(Backend open, BatonException error, ClientOutput output)
      throws BatonException, IOException {
    DatabaseErrors.response(
            session.reported(
                open.dialect().isPostgresql() ? error : DatabaseErrors.classified(error)))
        .writeTo(output);
    open.fail();
    skipsToSync = true;
  }

  /** False while more of a refused message is to come. */
  private boolean dropRefused(ByteBuffer input) {
    int count = Math.min(bytesToDrop, input.remaining());
    input.position(input.position() + count);
    bytesToDrop -= count;
    return bytesToDrop == 0;
  }

  @Override
  public void refuse(BatonException error, ClientOutput output) throws IOException {
    DatabaseErrors.response(error.asFatal()).writeTo(output);
  }
}
