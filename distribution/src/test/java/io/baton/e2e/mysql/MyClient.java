package io.baton.e2e.mysql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Speaks MySQL's protocol packet by packet, to Baton or to the database, and hides nothing. */
final class MyClient implements AutoCloseable {
  static final int FOUND_ROWS = 1 << 1;
  static final int LOCAL_FILES = 1 << 7;
  static final int IGNORE_SPACE = 1 << 8;
  static final int MULTI_STATEMENTS = 1 << 16;
  static final int INIT_DB = 0x02;
  static final int QUERY = 0x03;
  static final int PING = 0x0E;
  static final int LONG_DATA = 0x18;
  static final int CLOSE = 0x19;
  static final int RESET_STATEMENT = 0x1A;
  static final int SET_OPTION = 0x1B;
  static final int RESET_CONNECTION = 0x1F;

  /** A database, protocol 4.1, transactions, scrambles, several results, and plugins. */
  private static final int USUAL = 1 | 1 << 3 | 1 << 9 | 1 << 13 | 1 << 15 | 3 << 17 | 1 << 19;

  private static final int MAX_FRAME = 0xFFFFFF;
  private static final String NATIVE = "mysql_native_password";

  final Socket socket;
  final String version;
  final long id;

  /** Of the latest reply, what its summary leaves out: names, insert ids, warnings and flags. */
  String details = "";

  String errorText = "";
  private final DataInputStream in;
  private final Map<Integer, List<Integer>> cursorTypes = new HashMap<>();
  private final Set<Integer> typed = new HashSet<>();
  private final byte[] nonce = new byte[20];
  private int sequence;
  private int status;

  MyClient(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout((int) Baton.PATIENCE.toMillis());
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    ByteBuffer greeting = read().position(1);
    version = terminated(greeting);
    id = Integer.toUnsignedLong(greeting.getInt());
    greeting.get(nonce, 0, 8).position(greeting.position() + 19).get(nonce, 8, 12);
  }

  static byte[] bytes(Object... parts) {
    var out = new ByteArrayOutputStream();
    for (Object part : parts) {
      if (part instanceof Integer number) {
        out.writeBytes(ByteBuffer.allocate(4).putInt(Integer.reverseBytes(number)).array());
      } else if (part instanceof Character single) {
        out.write(single);
      } else {
        out.writeBytes(part instanceof byte[] raw ? raw : part.toString().getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  String logIn(String user, String password, String database, int capabilities) throws Exception {
    byte[] head = bytes(USUAL | capabilities, 1 << 30, (char) 45, new byte[23]);
    write(bytes(head, user, '\0', (char) 20, scramble(password), database, '\0', NATIVE, '\0'));
    return authenticate(password);
  }

  String changeUser(String user, String password, String database) throws Exception {
    send(0x11, user, '\0', '\0', database, '\0', (char) 45, '\0', NATIVE, '\0');
    return authenticate(password);
  }

  private String authenticate(String password) throws Exception {
    ByteBuffer packet = read();
    if (packet.get(0) == (byte) 0xFE) {
      String method = terminated(packet.position(1));
      packet.get(nonce);
      if (method.equals(NATIVE)) {
        write(scramble(password));
      } else {
        assertThat(method).isEqualTo("caching_sha2_password");
        write(sha2Scramble(password));
        assertThat(read().array()).as("the answer to a cached password").containsExactly(1, 3);
      }
      packet = read();
    }
    return result(packet, false, null);
  }

  private byte[] scramble(String password) throws NoSuchAlgorithmException {
    MessageDigest sha = MessageDigest.getInstance("SHA-1");
    byte[] once = sha.digest(bytes(password));
    return masked(once, sha.digest(bytes(nonce, sha.digest(once))));
  }

  private byte[] sha2Scramble(String password) throws NoSuchAlgorithmException {
    MessageDigest sha = MessageDigest.getInstance("SHA-256");
    byte[] once = sha.digest(bytes(password));
    return masked(once, sha.digest(bytes(sha.digest(once), nonce)));
  }

  private static byte[] masked(byte[] hash, byte[] mask) {
    for (int i = 0; i < hash.length; i++) {
      hash[i] ^= mask[i];
    }
    return hash;
  }

  void write(byte[] payload) throws IOException {
    for (int from = 0; from <= payload.length; from += MAX_FRAME) {
      int length = Math.min(MAX_FRAME, payload.length - from);
      byte[] frame = Arrays.copyOfRange(payload, from, from + length);
      socket.getOutputStream().write(bytes(length | sequence++ << 24, frame));
    }
  }

  /** Fails if a frame has the wrong number. */
  ByteBuffer read() throws IOException {
    var payload = new ByteArrayOutputStream();
    for (int length = MAX_FRAME; length == MAX_FRAME; ) {
      int header = Integer.reverseBytes(in.readInt());
      length = header & MAX_FRAME;
      payload.writeBytes(in.readNBytes(length));
      assertThat(header >>> 24).as("the frame's number").isEqualTo(sequence++ & 0xFF);
    }
    return ByteBuffer.wrap(payload.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
  }

  void send(int command, Object... parts) throws IOException {
    sequence = 0;
    write(bytes((char) command, bytes(parts)));
  }

  String command(int command, Object... parts) throws IOException {
    send(command, parts);
    return reply(false, null);
  }

  /** "ok" and the count, "error" and its number, or rows as "a|b,c|d"; results joined by "; ". */
  String run(String sql) throws IOException {
    return command(QUERY, sql);
  }

  void succeed(String... statements) throws IOException {
    for (String sql : statements) {
      assertThat(run(sql)).as("%s: %s", sql, errorText).doesNotContain("error");
    }
  }

  /** As the latest reply had it. */
  boolean isInTransaction() {
    return (status & 1) != 0;
  }

  /** The reply to a command of one frame that was sent earlier. */
  String reply() throws IOException {
    sequence = 1;
    return reply(false, null);
  }

  /** The reply to what was written since the last read. */
  String rest() throws IOException {
    return reply(false, null);
  }

  private String reply(boolean isBinary, Integer statement) throws IOException {
    var results = new StringJoiner("; ");
    details = "";
    do {
      results.add(result(read(), isBinary, statement));
    } while ((status & 8) != 0);
    return results.toString();
  }

  private String result(ByteBuffer packet, boolean isBinary, Integer statement) throws IOException {
    int first = packet.get(0) & 0xFF;
    if (first == 0xFF || first == 0xFE) {
      return first == 0xFF ? error(packet) : eof(packet);
    } else if (first == 0) {
      long affected = number(packet.position(1));
      details += " id " + number(packet);
      end(packet.getShort(), packet.getShort());
      return "ok " + affected;
    } else if (first == 0xFB) {
      return "file " + UTF_8.decode(packet.position(1));
    }
    var types = new ArrayList<Integer>();
    for (long left = number(packet); left > 0; left--) {
      ByteBuffer column = read();
      details += " " + Stream.generate(() -> text(column)).limit(6).toList().get(4);
      types.add(column.get(column.position() + 7) & 0xFF);
    }
    eof(read());
    if (statement != null && (status & 0x40) != 0) {
      cursorTypes.put(statement, types);
      return "cursor";
    }
    return rows(types, isBinary);
  }

  private String rows(List<Integer> types, boolean isBinary) throws IOException {
    var rows = new StringJoiner(",");
    for (ByteBuffer row = read(); ; row = read()) {
      if (row.get(0) == (byte) 0xFF) {
        return rows.add(error(row)).toString();
      } else if (row.get(0) == (byte) 0xFE && row.limit() < 9) {
        eof(row);
        return rows.toString();
      }
      var fields = new StringJoiner("|");
      row.position(isBinary ? 1 + (types.size() + 9) / 8 : 0);
      for (int i = 0; i < types.size(); i++) {
        boolean isNull = isBinary && (row.get(1 + (i + 2) / 8) >> (i + 2) % 8 & 1) != 0;
        int type = isBinary ? types.get(i) : 0;
        fields.add(
            isNull
                ? "null"
                : type == 3 ? "" + row.getInt() : type == 8 ? "" + row.getLong() : text(row));
      }
      rows.add(fields.toString());
    }
  }

  private String eof(ByteBuffer packet) {
    end(packet.getShort(3), packet.getShort(1));
    return "eof";
  }

  private void end(int flags, int warnings) {
    status = flags;
    details += " flags %x warnings %d".formatted(flags & 0x2CB, warnings);
  }

  private String error(ByteBuffer packet) {
    status = 0;
    errorText = UTF_8.decode(packet.position(9)).toString();
    return "error " + (packet.getShort(1) & 0xFFFF);
  }

  private static long number(ByteBuffer packet) {
    int first = packet.get() & 0xFF;
    return switch (first) {
      case 0xFB -> -1;
      case 0xFC -> packet.getShort() & 0xFFFF;
      case 0xFD -> (packet.getShort() & 0xFFFF) | (packet.get() & 0xFF) << 16;
      case 0xFE -> packet.getLong();
      default -> first;
    };
  }

  private static String text(ByteBuffer packet) {
    int length = (int) number(packet);
    var value = new byte[Math.max(length, 0)];
    packet.get(value);
    return length < 0 ? "null" : new String(value, UTF_8);
  }

  private static String terminated(ByteBuffer packet) {
    var text = new StringBuilder();
    for (byte next = packet.get(); next != 0; next = packet.get()) {
      text.append((char) next);
    }
    return text.toString();
  }

  /** The statement's id, or the error's number negated. */
  int prepare(String sql) throws IOException {
    send(0x16, sql);
    ByteBuffer head = read();
    if (head.get(0) != 0) {
      error(head);
      return -head.getShort(1);
    }
    for (int count : List.of((int) head.getShort(7), (int) head.getShort(5))) {
      for (int left = count + Integer.signum(count); left > 0; left--) {
        read();
      }
    }
    return head.getInt(1);
  }

  String execute(int statement, String... values) throws IOException {
    return execute(statement, '\0', values);
  }

  String openCursor(int statement, String... values) throws IOException {
    return execute(statement, '\1', values);
  }

  /** Binds strings, and as drivers do sends their types once. Null stands for long data. */
  private String execute(int statement, char cursor, String... values) throws IOException {
    var parts = new ArrayList<Object>(List.of(statement, cursor, 1));
    if (values.length > 0) {
      boolean isFirst = typed.add(statement);
      parts.add(bytes(new byte[(values.length + 7) / 8], isFirst ? '\1' : '\0'));
      parts.addAll(Collections.nCopies(isFirst ? values.length : 0, bytes((char) 0xFE, '\0')));
      Arrays.stream(values)
          .filter(Objects::nonNull)
          .forEach(value -> parts.add(bytes((char) 0xFE, bytes(value).length, 0, value)));
    }
    send(0x17, parts.toArray());
    return reply(true, statement);
  }

  String fetch(int statement, int count) throws IOException {
    send(0x1C, statement, count);
    details = "";
    return rows(cursorTypes.get(statement), true);
  }

  /** The text of the error with which the server closes; empty if it just closes. */
  String lastWords() throws IOException {
    var heard = new ByteArrayOutputStream();
    try {
      in.transferTo(heard);
    } catch (SocketException reset) {
      // It closed with some of our bytes unread.
    }
    return heard.size() < 13 ? "" : heard.toString(ISO_8859_1).substring(13);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
