package io.baton.server.net;

import io.baton.core.protocol.ClientOutput;
import io.baton.server.session.Session;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.time.Duration;

/** Writes to a client through its worker's buffer, waiting whenever the client is not reading. */
final class SocketOutput implements ClientOutput {
  private static final long POLL_MILLIS = 250;

  private final Link link;
  private final Worker worker;
  private final ByteBuffer buffer;
  private final Session session;
  private final Duration patience;

  /** A zero patience waits for ever. */
  SocketOutput(Link link, Worker worker, Session session, Duration patience) {
    this.link = link;
    this.worker = worker;
    this.buffer = worker.output.clear();
    this.session = session;
    this.patience = patience;
  }

  @Override
  public void writeByte(int value) throws IOException {
    room(Byte.BYTES).put((byte) value);
  }

  @Override
  public void writeShort(int value) throws IOException {
    room(Short.BYTES).putShort((short) value);
  }

  @Override
  public void writeInt(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
  }

  @Override
  public void writeLong(long value) throws IOException {
    room(Long.BYTES).putLong(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int written = 0;
    while (written < length) {
      int part = Math.min(length - written, room(1).remaining());
      buffer.put(bytes, offset + written, part);
      written += part;
    }
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  void flush() throws IOException {
    buffer.flip();
    // An interrupt that a plugin left behind would close the socket.
    Thread.interrupted();
    if (buffer.hasRemaining()) {
      while (!link.write(buffer, worker)) {
        awaitReader();
      }
    }
    buffer.clear();
  }

  private void awaitReader() throws IOException {
    // Only a pool's size bounds the threads that may block here.
    if (!session.holdsConnection()) {
      throw new IOException("the client sends requests and does not read the replies");
    }
    long deadline = Ticks.deadline(Ticks.now(), patience);
    while (!worker.await(link.socket, SelectionKey.OP_WRITE, POLL_MILLIS)) {
      if (Ticks.now() >= deadline) {
        throw new IOException("the client stopped reading for longer than idleclienttimeout");
      }
    }
  }
}
