package io.baton.postgresql;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;

/** A TCP connection, with or without TLS. */
final class TcpLine implements Line {
  private final Socket plain;
  private final InputStream in;
  private final OutputStream out;

  TcpLine(Socket plain, Socket outermost) throws IOException {
    this.plain = plain;
    this.in = outermost.getInputStream();
    this.out = outermost.getOutputStream();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return Line.orEndOfStream(in.read(bytes, offset, length));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  @Override
  public void setTimeout(int millis) throws SocketException {
    plain.setSoTimeout(millis);
  }

  @Override
  public boolean hasInput() throws IOException {
    return plain.getInputStream().available() > 0;
  }

  @Override
  public void close() throws IOException {
    plain.close();
  }
}
