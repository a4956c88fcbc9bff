package io.baton.mysql;

import io.baton.rudiments.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** A connected Unix socket as a {@link Socket}, which the driver has only with a native library. */
final class UnixSocket extends Socket {
  private final SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
  private final Selector selector = Selector.open();

  UnixSocket() throws IOException {}

  void connect(Path file) throws IOException {
    channel.connect(UnixDomainSocketAddress.of(file));
    channel.configureBlocking(false);
  }

  private void waitFor(int operation) throws IOException {
    channel.register(selector, operation);
    int limit = getSoTimeout();
    if (selector.select(key -> {}, limit) == 0 && limit > 0) {
      throw new SocketTimeoutException("Read timed out");
    }
  }

  @Override
  public InputStream getInputStream() {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer into = ByteBuffer.wrap(bytes, offset, length);
        int count = channel.read(into);
        for (; count == 0; count = channel.read(into)) {
          waitFor(SelectionKey.OP_READ);
        }
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
          if (channel.write(rest) == 0) {
            waitFor(SelectionKey.OP_WRITE);
          }
        }
      }
    };
  }

  @Override
  public boolean isConnected() {
    return channel.isConnected();
  }

  @Override
  public synchronized void close() throws IOException {
    try (channel;
        selector) {
      super.close();
    }
  }
}
