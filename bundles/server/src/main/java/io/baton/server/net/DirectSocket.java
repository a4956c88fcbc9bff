package io.baton.server.net;

import io.netty.channel.unix.Buffer;
import io.netty.channel.unix.Socket;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;

/**
 * A clear socket on the epoll lane, read and written by its descriptor, which spares the JDK's
 * locks and interrupt handling. It is safe because no channel is closed while the lane has it.
 */
final class DirectSocket {
  /** One loop's memory outside the heap, through which the bytes pass. */
  static final class Passage {
    private final ByteBuffer bytes = ByteBuffer.allocateDirect(64 * 1024);
    private final long address = Buffer.memoryAddress(bytes);
  }

  private final SocketChannel channel;
  private final Socket descriptor;
  private final Passage passage;

  DirectSocket(SocketChannel channel, int descriptor, Passage passage) {
    this.channel = channel;
    this.descriptor = new Socket(descriptor);
    this.passage = passage;
  }

  /** Reads into a heap buffer; -1 at the end of the stream. */
  int read(ByteBuffer into) throws IOException {
    int room = Math.min(into.remaining(), passage.bytes.capacity());
    int count = room == 0 ? 0 : open().recvAddress(passage.address, 0, room);
    if (count > 0) {
      passage.bytes.get(0, into.array(), into.arrayOffset() + into.position(), count);
      into.position(into.position() + count);
    }
    return count;
  }

  /** Writes from a heap buffer; false if it must be called again when there is room. */
  boolean write(ByteBuffer from) throws IOException {
    while (from.hasRemaining()) {
      int offered = Math.min(from.remaining(), passage.bytes.capacity());
      passage.bytes.put(0, from.array(), from.arrayOffset() + from.position(), offered);
      int count = open().sendAddress(passage.address, 0, offered);
      from.position(from.position() + count);
      if (count < offered) {
        return false;
      }
    }
    return true;
  }

  /** A closed channel's descriptor may be another's by now. */
  private Socket open() throws ClosedChannelException {
    if (!channel.isOpen()) {
      throw new ClosedChannelException();
    }
    return descriptor;
  }
}
