package io.baton.client;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/** A TCP or Unix socket whose reads and writes block, for a limited time if asked. */
final class Transport implements ByteChannel {
  private final SocketChannel channel;
  private final Waiter waiter;
  private Duration timeout = Duration.ZERO;

  private Transport(SocketChannel channel, Waiter waiter) {
    this.waiter = waiter;
    this.channel = channel;
  }

  static Transport connect(SocketAddress address, Duration timeout, Waiter waiter)
      throws IOException {
    boolean tcp = address instanceof InetSocketAddress;
    SocketChannel channel =
        tcp ? SocketChannel.open() : SocketChannel.open(StandardProtocolFamily.UNIX);
    Transport transport = new Transport(channel, waiter);
    try {
      if (tcp) {
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      }
      transport.setTimeout(timeout);
      if (!channel.connect(address)) {
        while (!channel.finishConnect()) {
          transport.await(SelectionKey.OP_CONNECT);
        }
      }
      return transport;
    } catch (IOException | RuntimeException e) {
      transport.close();
      throw e;
    }
  }

  /** Limits each later wait; zero means no limit. */
  void setTimeout(Duration limit) throws IOException {
    if (limit.equals(timeout)) {
      return;
    }
    timeout = limit;
    if (limit.isZero()) {
      waiter.forget();
    }
    channel.configureBlocking(limit.isZero());
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    int count;
    while ((count = channel.read(target)) == 0) {
      await(SelectionKey.OP_READ);
    }
    return count;
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    int count;
    while ((count = channel.write(source)) == 0) {
      await(SelectionKey.OP_WRITE);
    }
    return count;
  }

  private void await(int operation) throws IOException {
    waiter.await(channel, operation, timeout);
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() {
    try (channel) {
      waiter.forget();
    } catch (IOException ignored) {
      // The descriptor is released either way, and nothing more was to be sent on it.
    }
  }
}
