package io.baton.framework.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * Messages between {@code baton shell} and the server: a kind byte, a length and that many bytes.
 * The server sends INSTANCES and COMMANDS, then answers each LINE with any number of OUT and ERR
 * and one of SUCCEEDED and FAILED.
 */
final class Link implements AutoCloseable {
  static final byte INSTANCES = 'i';
  static final byte COMMANDS = 'c';
  static final byte LINE = 'l';
  static final byte OUT = 'o';
  static final byte ERR = 'e';
  static final byte SUCCEEDED = 's';
  static final byte FAILED = 'f';

  private static final int HEADER_BYTES = 5;
  private static final int MAX_BYTES = 1 << 20;

  private final SocketChannel channel;

  record Message(byte kind, ByteBuffer body) {
    byte[] bytes() {
      byte[] bytes = new byte[body.remaining()];
      body.get(body.position(), bytes);
      return bytes;
    }

    String text() {
      return new String(bytes(), UTF_8);
    }
  }

  Link(SocketChannel channel) {
    this.channel = channel;
  }

  void send(byte kind, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    send(kind, bytes, 0, bytes.length);
  }

  private synchronized void send(byte kind, byte[] bytes, int offset, int length)
      throws IOException {
    ByteBuffer message = ByteBuffer.allocate(HEADER_BYTES + checked(length));
    message.put(kind).putInt(length).put(bytes, offset, length).flip();
    while (message.hasRemaining()) {
      channel.write(message);
    }
  }

  /** A stream whose every write is sent as a message of this kind. */
  OutputStream stream(byte kind) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int sent = 0; sent < length; sent += MAX_BYTES) {
          send(kind, bytes, offset + sent, Math.min(MAX_BYTES, length - sent));
        }
      }
    };
  }

  Message receive() throws IOException {
    ByteBuffer header = read(HEADER_BYTES);
    return new Message(header.get(), read(checked(header.getInt())));
  }

  private static int checked(int length) throws IOException {
    if (length < 0 || length > MAX_BYTES) {
      throw new IOException("a shell line may have at most " + MAX_BYTES + " bytes");
    }
    return length;
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException("the other end closed it");
      }
    }
    return buffer.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
