package io.baton.server.net;

import io.baton.core.protocol.ClientOutput;
import io.baton.server.session.Session;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.time.Duration;

/** Writes to a client through its worker's buffer, waiting whenever the client is not reading. */
final class SocketOutput implements ClientOutput {
  private static final long POLL_MILLIS = 250;

  private static final VarHandle SHORT = viewAs(short[].class);
  private static final VarHandle INT = viewAs(int[].class);
  private static final VarHandle LONG = viewAs(long[].class);

  private final Link link;
  private final Worker worker;
  private final byte[] buffer;
  private final Session session;
  private final Duration patience;
  private int size;

  /** A zero patience waits for ever. */
  SocketOutput(Link link, Worker worker, Session session, Duration patience) {
    this.link = link;
    this.worker = worker;
    this.buffer = worker.output;
    this.session = session;
    this.patience = patience;
  }

  private static VarHandle viewAs(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.BIG_ENDIAN);
  }

  @Override
  public void writeByte(int value) throws IOException {
    buffer[claim(Byte.BYTES)] = (byte) value;
  }

  @Override
  public void writeShort(int value) throws IOException {
    SHORT.set(buffer, claim(Short.BYTES), (short) value);
  }

  @Override
  public void writeInt(int value) throws IOException {
    INT.set(buffer, claim(Integer.BYTES), value);
  }

  @Override
  public void writeLong(long value) throws IOException {
    LONG.set(buffer, claim(Long.BYTES), value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int written = 0; written < length; ) {
      int part = Math.min(length - written, buffer.length);
      System.arraycopy(bytes, offset + written, buffer, claim(part), part);
      written += part;
    }
  }

  /** Returns where the bytes go. */
  private int claim(int bytes) throws IOException {
    if (buffer.length - size < bytes) {
      flush();
    }
    size += bytes;
    return size - bytes;
  }

  void flush() throws IOException {
    ByteBuffer unsent = ByteBuffer.wrap(buffer, 0, size);
    size = 0;
    // An interrupt that a plugin left behind would close the socket.
    Thread.interrupted();
    if (unsent.hasRemaining()) {
      while (!link.write(unsent, worker)) {
        awaitReader();
      }
    }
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
