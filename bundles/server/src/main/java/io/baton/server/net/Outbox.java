package io.baton.server.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The bytes that a socket on the lane has not yet had room for. Usually there are none. */
final class Outbox {
  /** A socket that does not block. */
  interface Sink {
    /** False if it must be called again when there is room. */
    boolean write(ByteBuffer bytes) throws IOException;
  }

  /** What is being written during one client's turn. It is empty between turns. */
  static final class Draft {
    private final ByteBuffer usual = ByteBuffer.allocate(2 * MAX_WRITE);
    private ByteBuffer bytes = usual;

    ByteBuffer room(int wanted) {
      if (bytes.remaining() < wanted) {
        int needed = Math.addExact(bytes.position(), wanted);
        bytes =
            ByteBuffer.allocate(needed + Math.max(MAX_WRITE, bytes.position() / 2))
                .put(bytes.flip());
      }
      return bytes;
    }

    void clear() {
      bytes = usual.clear();
    }
  }

  /** The JDK copies all that it is offered, however little the socket takes. */
  private static final int MAX_WRITE = 64 * 1024;

  private final Sink sink;
  private final Postbag postbag;
  private final Runnable onBlocked;
  private @Nullable ByteBuffer backlog;
  private @Nullable ByteBuffer posted;

  /** {@code onBlocked} hears of posted bytes that the socket did not take. */
  Outbox(Sink sink, Postbag postbag, Runnable onBlocked) {
    this.sink = sink;
    this.postbag = postbag;
    this.onBlocked = onBlocked;
  }

  boolean isBlocked() {
    return backlog != null;
  }

  void clear() {
    deliver();
    backlog = null;
  }

  /** As {@link #send}, but a small draft may wait in the postbag. */
  void post(Draft draft) throws IOException {
    int length = draft.bytes.position();
    if (length > Postbag.LARGEST_LETTER || backlog != null || (posted != null && length > 0)) {
      send(draft);
    } else if (length > 0) {
      posted = postbag.post(this, draft.bytes.flip());
      draft.clear();
    }
  }

  /** Writes what was posted. What fails becomes the backlog, so the next send meets the error. */
  void deliver() {
    ByteBuffer letter = posted;
    posted = null;
    try {
      if (letter == null || sink.write(letter)) {
        return;
      }
    } catch (IOException metAgain) {
      // Its owner's turn is the place to deal with it.
    }
    backlog = ByteBuffer.allocate(requireNonNull(letter).remaining()).put(letter).flip();
    onBlocked.run();
  }

  /** Sends the backlog and then the draft, as far as the socket takes them. */
  void send(Draft draft) throws IOException {
    deliver();
    ByteBuffer fresh = draft.bytes;
    if (fresh.position() == 0 && backlog == null) {
      return;
    }
    try {
      fresh.flip();
      if (backlog != null && !write(backlog)) {
        if (fresh.hasRemaining()) {
          backlog =
              ByteBuffer.allocate(backlog.remaining() + fresh.remaining())
                  .put(backlog)
                  .put(fresh)
                  .flip();
        }
      } else if (write(fresh)) {
        backlog = null;
      } else {
        backlog =
            fresh.capacity() > draft.usual.capacity()
                ? fresh
                : ByteBuffer.allocate(fresh.remaining()).put(fresh).flip();
      }
    } finally {
      draft.clear();
    }
  }

  private boolean write(ByteBuffer bytes) throws IOException {
    int end = bytes.limit();
    try {
      do {
        if (!sink.write(bytes.limit(Math.min(end, bytes.position() + MAX_WRITE)))) {
          return false;
        }
      } while (bytes.position() < end);
      return true;
    } finally {
      bytes.limit(end);
    }
  }
}
