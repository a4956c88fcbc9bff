package io.baton.logger.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.baton.rudiments.Quietly;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** The way to a syslog server: datagrams, or a TCP stream with RFC 6587's octet counts. */
final class SyslogServer {
  private static final int CONNECT_MILLIS = 5000;

  private final String host;
  private final int port;
  private final boolean tcp;
  private @Nullable SocketChannel stream;
  private @Nullable DatagramSocket datagrams;

  SyslogServer(String host, int port, boolean tcp) {
    this.host = host;
    this.port = port;
    this.tcp = tcp;
  }

  void send(byte[] message) throws IOException {
    try {
      if (tcp) {
        sendFrame(message);
      } else {
        if (datagrams == null) {
          datagrams = new DatagramSocket();
        }
        datagrams.send(
            new DatagramPacket(message, message.length, InetAddress.getByName(host), port));
      }
    } catch (IOException e) {
      disconnect();
      throw new IOException("Cannot send to syslog at " + host + ":" + port + ": " + e, e);
    }
  }

  private void sendFrame(byte[] message) throws IOException {
    SocketChannel out = stream;
    if (out == null || hasHungUp(out)) {
      disconnect();
      out = SocketChannel.open();
      stream = out;
      out.socket().connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
    }
    byte[] count = (message.length + " ").getBytes(UTF_8);
    ByteBuffer frame = ByteBuffer.allocate(count.length + message.length);
    frame.put(count).put(message).flip();
    while (frame.hasRemaining()) {
      out.write(frame);
    }
  }

  /** The first write after a server has closed would seem to succeed, and be lost. */
  private static boolean hasHungUp(SocketChannel channel) {
    try {
      channel.configureBlocking(false);
      boolean ended = channel.read(ByteBuffer.allocate(1)) < 0;
      channel.configureBlocking(true);
      return ended;
    } catch (IOException e) {
      return true;
    }
  }

  void disconnect() {
    Quietly.close(stream);
    Quietly.close(datagrams);
    stream = null;
    datagrams = null;
  }
}
