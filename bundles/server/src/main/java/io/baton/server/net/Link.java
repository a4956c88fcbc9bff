package io.baton.server.net;

import io.baton.server.net.secure.Security;
import io.baton.server.net.secure.Verified;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** A client's socket as its protocol sees it; as it stands, in clear text. Nothing blocks. */
sealed class Link permits SecureLink {
  private static final int MAX_READ_AHEAD = 1024;

  final SocketChannel socket;
  private volatile @Nullable ByteBuffer readAhead;
  private @Nullable DirectSocket direct;

  Link(SocketChannel socket) {
    this.socket = socket;
  }

  static Link over(SocketChannel socket, @Nullable Security security) {
    return security == null ? new Link(socket) : new SecureLink(socket, security);
  }

  /** Takes any handshake as far as the bytes at hand allow; true once it is complete. */
  boolean handshake(Workspace workspace) throws IOException {
    return true;
  }

  /** Reads what has arrived; -1 at the end of the stream. */
  int read(ByteBuffer into, Workspace workspace) throws IOException {
    return direct == null || readAhead != null ? readSocket(into) : direct.read(into);
  }

  /** Until {@link #leaveLane}, only the loop's thread may read and write. */
  final void enterLane(LaneLoop loop) throws IOException {
    direct = this instanceof SecureLink ? null : loop.direct(socket);
  }

  final void leaveLane() {
    direct = null;
  }

  final synchronized int readSocket(ByteBuffer into) throws IOException {
    ByteBuffer first = readAhead;
    if (first == null) {
      return socket.read(into);
    }
    int count = Math.min(first.remaining(), into.remaining());
    into.put(first.slice(first.position(), count));
    readAhead = first.position(first.position() + count).hasRemaining() ? first : null;
    return count;
  }

  /**
   * Looks for the end of the stream from another thread, and keeps whatever it reads before that.
   */
  final synchronized boolean hasHungUp() {
    ByteBuffer bytes = ByteBuffer.allocate(MAX_READ_AHEAD);
    if (readAhead != null) {
      bytes.put(readAhead);
    }
    try {
      return socket.read(bytes) < 0;
    } catch (IOException broken) {
      return true;
    } finally {
      readAhead = bytes.flip().hasRemaining() ? bytes : null;
    }
  }

  /** Writes what the socket will take; false if it must be called again when there is room. */
  boolean write(ByteBuffer bytes, Workspace workspace) throws IOException {
    return direct == null ? writeSome(bytes) : direct.write(bytes);
  }

  final boolean writeSome(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      if (socket.write(bytes) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a read would find input of which the selector knows nothing. */
  boolean hasBufferedInput() {
    return readAhead != null;
  }

  /** What to wait for before the next read. */
  int interest() {
    return SelectionKey.OP_READ;
  }

  Verified client() {
    return Verified.NOBODY;
  }

  void stopSending(Workspace workspace) {
    Sockets.stopSending(socket);
  }
}
