package io.baton.server.net;

import static java.util.Objects.requireNonNull;

import io.baton.server.support.Threads;
import io.netty.channel.IoEventLoop;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The event loop of an instance's pass-through lane, with the buffers that it lends to the client
 * whose turn it is. Both of a client's sockets are on it, so a query crosses no thread.
 */
final class LaneLoop implements Workspace {
  private static final Logger LOG = LoggerFactory.getLogger(LaneLoop.class);
  private static final int BUFFER_BYTES = 64 * 1024;

  final ByteBuffer fromDatabase = ByteBuffer.allocate(BUFFER_BYTES);
  final Outbox.Draft toClient = new Outbox.Draft();
  final Outbox.Draft toDatabase = new Outbox.Draft();
  final Postbag postbag = new Postbag();
  private final ByteBuffer fromClient = ByteBuffer.allocate(BUFFER_BYTES);
  private final @Nullable Method descriptorOf = nativeAccess();
  private final IoEventLoop loop;
  private final DirectSocket.@Nullable Passage passage =
      descriptorOf == null ? null : new DirectSocket.Passage();
  private SecureLink.@Nullable Buffers secureBuffers;

  LaneLoop(String instanceId) {
    ThreadFactory threads = task -> Threads.create("baton-lane-" + instanceId, task);
    loop =
        new SingleThreadIoEventLoop(
            null,
            threads,
            descriptorOf == null ? NioIoHandler.newFactory() : EpollIoHandler.newFactory()) {
          @Override
          protected int runIo() {
            postbag.deliver();
            return super.runIo();
          }
        };
    LOG.info(
        "Instance '{}' passes through on {}.", instanceId, descriptorOf == null ? "NIO" : "epoll");
  }

  /** The way to a channel's file descriptor; null if epoll cannot be used. */
  private static @Nullable Method nativeAccess() {
    try {
      Method method =
          Class.forName("sun.nio.ch.SelChImpl", false, ClassLoader.getPlatformClassLoader())
              .getMethod("getFDVal");
      return method.trySetAccessible() && Epoll.isAvailable() ? method : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  Watch watch(SocketChannel channel, Watch.Ready ready) throws IOException {
    return descriptorOf == null
        ? new Watch.Portable(loop, channel, ready)
        : new Watch.Native(loop, descriptor(channel), ready);
  }

  /** Null on NIO. */
  @Nullable DirectSocket direct(SocketChannel channel) throws IOException {
    return passage == null ? null : new DirectSocket(channel, descriptor(channel), passage);
  }

  private int descriptor(SocketChannel channel) throws IOException {
    try {
      return (Integer) requireNonNull(descriptorOf).invoke(channel);
    } catch (ReflectiveOperationException e) {
      throw new IOException("the socket cannot be watched", e);
    }
  }

  /** Does nothing once the loop has stopped. */
  void execute(Runnable task) {
    try {
      loop.execute(task);
    } catch (RejectedExecutionException stopped) {
      // The process is ending.
    }
  }

  void executeAndWait(Runnable task) {
    try {
      if (loop.inEventLoop()) {
        task.run();
      } else {
        loop.submit(task).awaitUninterruptibly();
      }
    } catch (RejectedExecutionException stopped) {
      // Then it watches nothing any more.
    }
  }

  @Override
  public ByteBuffer input() {
    return fromClient;
  }

  @Override
  public SecureLink.Buffers secureBuffers() {
    if (secureBuffers == null) {
      secureBuffers = new SecureLink.Buffers();
    }
    return secureBuffers;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void stop() {
    loop.shutdownGracefully();
  }
}
