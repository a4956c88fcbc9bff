package io.baton.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HexFormat;

/** A socket on which a test writes the protocol's bytes itself. */
public final class RawClient implements AutoCloseable {
  public static final String HELLO = "5353 0003";
  public static final String AUTH = "000b" + str32(Baton.USER) + str32(Baton.PASSWORD);
  public static final String WINDOW = "00".repeat(16);

  public final DataInputStream in;
  private final Socket socket;

  public RawClient(int port) throws IOException {
    this(port, "127.0.0.1");
  }

  public RawClient(int port, String fromLoopbackAddress) throws IOException {
    socket = new Socket();
    if (!fromLoopbackAddress.equals("127.0.0.1")) {
      socket.bind(new InetSocketAddress(fromLoopbackAddress, 0));
    }
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    socket.setSoTimeout((int) Baton.PATIENCE.toMillis());
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 512));
  }

  public static String str32(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return "%08x".formatted(bytes.length) + HexFormat.of().formatHex(bytes);
  }

  /** NEW_QUERY on a new cursor, for all rows, with no binds or column info. */
  public static String query(String sql) {
    return "0000 0000" + "00".repeat(8) + str32(sql) + "0000 0000 0000 0000" + WINDOW;
  }

  public RawClient send(String hex) throws IOException {
    socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
    return this;
  }

  /** Reads an error's status and number, as "status/number", and skips its message. */
  public String error() throws IOException {
    String error = in.readUnsignedShort() + "/" + in.readLong();
    in.skipNBytes(in.readUnsignedShort());
    return error;
  }

  /** Reads until the server closes, and returns the bytes in hexadecimal. */
  public String rest() throws IOException {
    return HexFormat.of().formatHex(in.readAllBytes());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
