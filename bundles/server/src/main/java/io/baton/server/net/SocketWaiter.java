package io.baton.server.net;

import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** Lets one thread wait for one socket at a time. */
final class SocketWaiter implements AutoCloseable {
  private static final int POLLIN = 1;
  private static final int POLLOUT = 4;

  /** poll(2) needs no registration, which costs a short session three system calls. */
  private static final @Nullable MethodHandle POLL = findPoll();

  private @Nullable Selector selector;
  private @Nullable SelectionKey watched;

  /** Null where the JDK does not let us have it. */
  private static @Nullable MethodHandle findPoll() {
    try {
      ClassLoader jdk = ClassLoader.getPlatformClassLoader();
      Method poll =
          Class.forName("sun.nio.ch.Net", false, jdk)
              .getDeclaredMethod("poll", java.io.FileDescriptor.class, int.class, long.class);
      Method descriptor = Class.forName("sun.nio.ch.SelChImpl", false, jdk).getMethod("getFD");
      if (!poll.trySetAccessible() || !descriptor.trySetAccessible()) {
        return null;
      }
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      return MethodHandles.filterArguments(lookup.unreflect(poll), 0, lookup.unreflect(descriptor))
          .asType(MethodType.methodType(int.class, SocketChannel.class, int.class, long.class));
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /** Waits until the socket is ready for the operation; false if the time runs out first. */
  boolean await(SocketChannel socket, int operation, long millis) throws IOException {
    if (POLL == null) {
      return select(socket, operation, millis);
    } else if (!socket.isOpen()) {
      throw new ClosedChannelException();
    }
    try {
      int event = operation == SelectionKey.OP_READ ? POLLIN : POLLOUT;
      return (int) POLL.invokeExact(socket, event, millis) != 0;
    } catch (IOException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IOException(undeclared);
    }
  }

  private boolean select(SocketChannel socket, int operation, long millis) throws IOException {
    if (selector == null) {
      selector = Selector.open();
    }
    try {
      if (watched == null) {
        watched = socket.register(selector, operation);
      } else {
        watched.interestOps(operation);
      }
    } catch (CancelledKeyException e) {
      throw new ClosedChannelException();
    }
    return selector.select(key -> {}, millis) > 0;
  }

  /** Stops watching the socket, which could not otherwise be closed for good. */
  void forget() {
    if (watched != null) {
      watched.cancel();
      try {
        watched.selector().selectNow();
      } catch (IOException e) {
        close();
      }
      watched = null;
    }
  }

  @Override
  public void close() {
    Quietly.close(selector);
    selector = null;
  }
}
