package io.baton.core.connection;

import io.baton.rudiments.ChannelSocket;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A logged-in connection's socket, lent to the pass-through lane, with what must be known of it
 * from one client to the next. One thread at a time uses it: the connector's or the lane's.
 */
public final class NativeLink {
  private static final int MAX_TRANSFER = 64 * 1024;

  private final ChannelSocket socket;
  private final Socket outermost;
  private final Map<String, byte[]> statements = new LinkedHashMap<>(16, 0.75f, true);
  private Map<String, String> parameters = Map.of();
  private ByteBuffer unread = ByteBuffer.allocate(0);
  private boolean filledLastTime;

  /** {@code outermost} is the TLS socket above {@code socket}, or else that socket itself. */
  public NativeLink(ChannelSocket socket, Socket outermost) {
    this.socket = socket;
    this.outermost = outermost;
  }

  /** What the database has reported of itself and of the session. Immutable. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** Records a report, whether the connector or a relay received it. */
  public void report(String name, String value) {
    if (!value.equals(parameters.get(name))) {
      var changed = new LinkedHashMap<>(parameters);
      changed.put(name, value);
      parameters = TextMaps.shared(Collections.unmodifiableMap(changed));
    }
  }

  /**
   * The statements that relays have prepared here, least recently used first. Keys and values are
   * the protocol's own. Whoever sees the database drop them all clears it.
   */
  public Map<String, byte[]> statements() {
    return statements;
  }

  /** Passes on whole messages that the connector has received and that are not for it. */
  public void unread(byte[] messages) {
    unread =
        ByteBuffer.allocate(unread.remaining() + messages.length).put(unread).put(messages).flip();
  }

  /** Drops what {@link #unread} was given, once the client that it was for has left. */
  public void discardUnread() {
    unread = ByteBuffer.allocate(0);
  }

  public ChannelSocket socket() {
    return socket;
  }

  /** Whether the bytes pass through no TLS. */
  public boolean isClear() {
    return outermost == socket;
  }

  /** Reads what has arrived into a heap buffer, while the socket does not block; -1 at the end. */
  public int read(ByteBuffer into) throws IOException {
    if (unread.hasRemaining()) {
      int count = Math.min(unread.remaining(), into.remaining());
      into.put(unread.slice(unread.position(), count));
      unread.position(unread.position() + count);
      return count;
    }
    return outermost == socket ? socket.channel().read(into) : decrypt(into);
  }

  private int decrypt(ByteBuffer into) throws IOException {
    int start = into.position();
    try {
      while (into.hasRemaining()) {
        int at = into.arrayOffset() + into.position();
        int count = outermost.getInputStream().read(into.array(), at, into.remaining());
        if (count < 0) {
          filledLastTime = true;
          return into.position() > start ? into.position() - start : -1;
        }
        into.position(into.position() + count);
      }
      filledLastTime = true;
    } catch (SocketTimeoutException nothingMore) {
      filledLastTime = false;
    }
    return into.position() - start;
  }

  /** Whether a read may find input of which a selector knows nothing. */
  public boolean hasBufferedInput() {
    return unread.hasRemaining() || filledLastTime;
  }

  /** Writes from a heap buffer; false if it must be called again when the socket has room. */
  public boolean write(ByteBuffer bytes) throws IOException {
    if (outermost == socket) {
      while (bytes.hasRemaining()) {
        if (socket.channel().write(bytes) == 0) {
          return false;
        }
      }
      return true;
    }
    while (socket.sendWritten()) {
      if (!bytes.hasRemaining()) {
        return true;
      }
      int count = Math.min(bytes.remaining(), MAX_TRANSFER);
      outermost
          .getOutputStream()
          .write(bytes.array(), bytes.arrayOffset() + bytes.position(), count);
      bytes.position(bytes.position() + count);
    }
    return false;
  }
}
