package io.baton.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One socket to the server, from the hello to the close. Whichever call finds the session lost
 * throws, so the application never carries on in a new session unawares.
 */
final class Session {
  static final int NO_CURSOR = -1;

  private static final int VERSION = 3;
  private static final int STATUS_ERROR = 0;
  private static final int STATUS_OK = 1;
  private static final int STATUS_DISCONNECT = 2;
  private static final long TOO_MANY_CLIENTS = 900010;
  private static final long NO_HANDLER = 900011;
  private static final long DATABASES_DOWN = 900014;

  /** Part of a conversation with the server. */
  interface Exchange<T> {
    T run() throws IOException, RelayException;
  }

  final WireInput in;
  private final WireOutput out = new WireOutput(512);
  private final Transport transport;
  private Duration responseTimeout;
  private boolean open = true;
  private boolean admitted;
  private @Nullable Result arriving;

  Session(Transport transport, Duration responseTimeout) {
    this.transport = transport;
    this.responseTimeout = responseTimeout;
    this.in = new WireInput(transport);
    out.u16(Command.HELLO.number).u16(VERSION);
  }

  /** The login leaves with the first command, and is answered only if it fails. */
  void logIn(byte[] user, byte[] password) {
    out.u16(Command.AUTH.number).str32(user).str32(password);
  }

  boolean isOpen() {
    return open;
  }

  void setResponseTimeout(Duration timeout) {
    responseTimeout = timeout;
  }

  /** Names the result whose rows are still on the socket, ahead of any later reply. */
  void setArriving(@Nullable Result result) {
    arriving = result;
  }

  /** Runs an exchange, and closes the session if it breaks off and leaves the stream unusable. */
  <T> T attempt(Exchange<T> exchange) throws RelayException {
    try {
      transport.setTimeout(responseTimeout);
      return exchange.run();
    } catch (IOException e) {
      close();
      String message = "Lost the session with the server: " + Endpoint.describe(e) + ".";
      throw new RelayException(0, message, true, e);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  WireOutput request(Command command) throws RelayException {
    if (arriving != null) {
      arriving.bufferRestOfBatch();
    }
    return out.u16(command.number);
  }

  void flush() throws IOException {
    out.flush(transport);
  }

  /** Sends the request and reads the status of its reply. Returns the error, if it is one. */
  @Nullable RelayException send() throws IOException {
    try {
      flush();
    } catch (InterruptedIOException timedOut) {
      throw timedOut;
    } catch (IOException broken) {
      // A server that refuses a long request may close before taking all of it, but says why.
      RelayException reason = readStatus();
      if (reason == null) {
        throw broken;
      }
      return lose(reason, broken);
    }
    return readStatus();
  }

  @Nullable RelayException readStatus() throws IOException {
    int status = in.u16();
    boolean first = !admitted;
    admitted = true;
    if (status == STATUS_OK) {
      return null;
    }
    if (status != STATUS_ERROR && status != STATUS_DISCONNECT) {
      throw WireInput.unexpected("a status", status);
    }
    long number = in.u64();
    String message = in.text16();
    // These refusals claim that the session goes on, but the server closes after them.
    boolean refused =
        first && (number == TOO_MANY_CLIENTS || number == NO_HANDLER || number == DATABASES_DOWN);
    boolean lost = refused || status == STATUS_DISCONNECT;
    if (lost) {
      close();
    }
    return new RelayException(
        number,
        message.isEmpty() ? "The request failed; the server gave no reason." : message,
        lost,
        null);
  }

  /** Closes the session, and returns the server's error marked accordingly. */
  RelayException lose(RelayException error, IOException cause) {
    close();
    return new RelayException(error.number(), error.getMessage(), true, cause);
  }

  void dropArrivingRows() throws RelayException {
    if (arriving != null) {
      arriving.abandon();
    }
  }

  void end() throws RelayException {
    attempt(
        () -> {
          request(Command.END_SESSION);
          flush();
          return true;
        });
    close();
  }

  /** Closes without END_SESSION, which would invite the server to commit unfinished work. */
  void close() {
    open = false;
    arriving = null;
    transport.close();
  }
}
