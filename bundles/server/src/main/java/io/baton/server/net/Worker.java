package io.baton.server.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that serves one client at a time, with the buffers that it lends to that client. */
final class Worker extends Thread implements Workspace {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final int BUFFER_BYTES = 64 * 1024;

  private final ByteBuffer input = ByteBuffer.allocate(BUFFER_BYTES);
  final byte[] output = new byte[BUFFER_BYTES];

  final SocketWaiter waiter = new SocketWaiter();
  private final Workers workers;
  private final Runnable loop;
  private boolean shared;
  private boolean acceptsSuccessor;
  private @Nullable Consumer<Worker> successor;
  private SecureLink.@Nullable Buffers secureBuffers;

  Worker(Workers workers, Runnable loop) {
    this.workers = workers;
    this.loop = loop;
  }

  @Override
  public void run() {
    try {
      loop.run();
    } finally {
      waiter.close();
    }
  }

  void work(Consumer<Worker> first, boolean inSharedPlace) {
    shared = inSharedPlace;
    for (Consumer<Worker> task = first; task != null; task = nextTask()) {
      try {
        task.accept(this);
      } catch (RuntimeException | Error e) {
        LOG.error("Serving a client failed.", e);
      }
    }
  }

  private @Nullable Consumer<Worker> nextTask() {
    Consumer<Worker> next = successor;
    successor = null;
    acceptsSuccessor = false;
    if (next != null) {
      leaveSharedPlace();
      return next;
    }
    return shared ? workers.nextShared() : null;
  }

  /** Its client is leaving, so this thread can serve whoever gets that client's connection. */
  void acceptSuccessor() {
    acceptsSuccessor = true;
  }

  boolean inherit(Consumer<Worker> task) {
    if (!acceptsSuccessor || successor != null) {
      return false;
    }
    successor = task;
    return true;
  }

  /** Passes this thread's shared place on, since its client now has a database connection. */
  void leaveSharedPlace() {
    if (shared) {
      shared = false;
      Consumer<Worker> next = workers.nextShared();
      if (next != null) {
        workers.start(next, true);
      }
    }
  }

  @Override
  public ByteBuffer input() {
    return input;
  }

  @Override
  public SecureLink.Buffers secureBuffers() {
    if (secureBuffers == null) {
      secureBuffers = new SecureLink.Buffers();
    }
    return secureBuffers;
  }

  /** Waits until the socket is ready for the operation; false if the time runs out first. */
  boolean await(SocketChannel socket, int operation, long millis) throws IOException {
    // A plugin may have left the flag set, which would make a wait spin or close the socket.
    Thread.interrupted();
    return waiter.await(socket, operation, millis);
  }
}
