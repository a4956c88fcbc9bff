package io.baton.e2e.faults;

import io.baton.e2e.rig.Scratch;
import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A loopback proxy that stands for the network between two machines, and can fail as that does. */
final class Cable implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final int targetPort;
  private boolean blackHole;
  private volatile boolean failsAtNextConnection;

  Cable(int targetPort) throws IOException {
    this.targetPort = targetPort;
    listener = new ServerSocket(Scratch.port(), 200, LOOPBACK);
    spawn(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Nothing gets through, not even a hang-up, until {@link #mend}; TCP then delivers it all. */
  synchronized void blackHole() {
    blackHole = true;
  }

  /** Becomes a black hole just as someone connects. */
  void blackHoleAtNextConnection() {
    failsAtNextConnection = true;
  }

  synchronized void mend() {
    failsAtNextConnection = false;
    blackHole = false;
    notifyAll();
  }

  /** Sends both ends of every connection a reset. */
  void reset() {
    for (Socket socket : sockets) {
      try {
        socket.setSoLinger(true, 0);
      } catch (IOException closed) {
        // It has just ended by itself.
      }
    }
    hangUp();
  }

  /** Closes every connection, as the kernel does for a killed process. */
  void hangUp() {
    sockets.forEach(this::drop);
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    Quietly.close(socket);
  }

  private void accept() {
    try {
      while (true) {
        Socket near = listener.accept();
        spawn(() -> connect(near));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void connect(Socket near) {
    sockets.add(near);
    if (failsAtNextConnection) {
      blackHole();
    }
    try {
      awaitPassage();
      var far = new Socket(LOOPBACK, targetPort);
      sockets.add(far);
      spawn(() -> carry(far, near));
      carry(near, far);
    } catch (IOException refused) {
      drop(near);
    }
  }

  private void carry(Socket from, Socket to) {
    byte[] buffer = new byte[8192];
    try {
      to.setTcpNoDelay(true);
      for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
        awaitPassage();
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException broken) {
      // Passed on as a hang-up.
    }
    awaitPassage();
    drop(from);
    drop(to);
  }

  private synchronized void awaitPassage() {
    try {
      while (blackHole) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void spawn(Runnable work) {
    var thread = new Thread(work, "cable");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    Quietly.close(listener);
    hangUp();
    mend();
  }
}
