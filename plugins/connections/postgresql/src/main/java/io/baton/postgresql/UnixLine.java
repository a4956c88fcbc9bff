package io.baton.postgresql;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** A Unix socket. Its channel has no read timeout of its own, hence the selector. */
final class UnixLine implements Line {
  private static final int MAX_TRANSFER = 128 * 1024;

  private final SocketChannel channel;
  private final SelectionKey key;
  private int timeoutMillis;

  UnixLine(Path file) throws IOException {
    channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      channel.connect(UnixDomainSocketAddress.of(file));
      key = channel.configureBlocking(false).register(Selector.open(), SelectionKey.OP_READ);
    } catch (IOException e) {
      channel.close();
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0) {
      await(SelectionKey.OP_READ);
      count = channel.read(ByteBuffer.wrap(bytes, offset, Math.min(length, MAX_TRANSFER)));
    }
    return Line.orEndOfStream(count);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int sent = 0; sent < length; ) {
      int count =
          channel.write(
              ByteBuffer.wrap(bytes, offset + sent, Math.min(length - sent, MAX_TRANSFER)));
      sent += count;
      if (count == 0) {
        await(SelectionKey.OP_WRITE);
      }
    }
  }

  private void await(int operation) throws IOException {
    key.interestOps(operation);
    if (key.selector().select(ready -> {}, timeoutMillis) == 0 && timeoutMillis > 0) {
      throw new SocketTimeoutException("the server did not answer in time");
    }
  }

  @Override
  public void setTimeout(int millis) {
    timeoutMillis = millis;
  }

  @Override
  public boolean hasInput() throws IOException {
    key.interestOps(SelectionKey.OP_READ);
    return key.selector().selectNow(ready -> {}) > 0;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      key.selector().close();
    }
  }
}
