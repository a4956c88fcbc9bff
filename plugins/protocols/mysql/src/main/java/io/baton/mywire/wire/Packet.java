package io.baton.mywire.wire;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.ClientOutput;
import io.baton.core.protocol.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A whole packet. On the wire it is cut into numbered frames, of which only the last is short. */
public final class Packet {
  public static final int HEADER_BYTES = 4;
  public static final int MAX_FRAME = 0xFFFFFF;

  private static final int MAX_LOGIN_BYTES = 7 * 1024;

  /** MySQL's own ceiling for max_allowed_packet. */
  private static final int LARGEST = 1 << 30;

  private final byte[] payload;
  private final int sequence;
  private boolean isOversized;

  /** {@code sequence} is the number of its first frame. */
  public Packet(byte[] payload, int sequence) {
    this.payload = payload;
    this.sequence = sequence;
  }

  public Packet(Payload payload, int sequence) {
    this(payload.toBytes(), sequence);
  }

  static Packet oversized(byte[] head, int lastFrame) {
    var packet = new Packet(head, lastFrame);
    packet.isOversized = true;
    return packet;
  }

  /** Whether its values were dropped, since one is too long. */
  public boolean isOversized() {
    return isOversized;
  }

  /** Not a copy. */
  public byte[] payload() {
    return payload;
  }

  public Body body() {
    return new Body(payload);
  }

  /** The first byte; -1 if there is none. */
  public int type() {
    return payload.length == 0 ? -1 : payload[0] & 0xFF;
  }

  /** The number of the frame that follows or answers it. */
  public int nextSequence() {
    return sequence + payload.length / MAX_FRAME + 1;
  }

  /** The length in the frame header at this index. */
  public static int frameLength(ByteBuffer input, int index) {
    return Integer.reverseBytes(input.getInt(index)) & MAX_FRAME;
  }

  /** A frame header, for a big-endian writer. */
  public static int header(int length, int sequence) {
    return Integer.reverseBytes(length | sequence << 24);
  }

  /** Takes a packet of a login or of a change of user; null until all of it has arrived. */
  public static @Nullable Packet takeLogin(ByteBuffer input, int sequence) throws BatonException {
    if (input.remaining() < HEADER_BYTES) {
      return null;
    } else if (frameLength(input, input.position()) > MAX_LOGIN_BYTES
        || input.get(input.position() + 3) != (byte) sequence) {
      throw Errors.malformed(
          "This is a listener for MySQL's protocol, and what the client sent is no login.");
    }
    return take(input, sequence, MAX_LOGIN_BYTES);
  }

  /**
   * Takes a logged-in client's command; null until all of it has arrived. Its size is checked by
   * the frame headers, before it is buffered.
   */
  static @Nullable Packet takeCommand(ByteBuffer input, Limits limits) throws BatonException {
    if (input.remaining() >= HEADER_BYTES && frameLength(input, input.position()) == 0) {
      throw Errors.malformed("A command cannot be empty.");
    } else if (input.remaining() <= HEADER_BYTES) {
      return null;
    }
    long limit =
        switch (input.get(input.position() + HEADER_BYTES)) {
          case Command.QUERY, Command.STMT_PREPARE -> limits.maxQuerySize() + 1L;
          case Command.STMT_EXECUTE, Command.STMT_SEND_LONG_DATA -> LARGEST;
          default -> MAX_LOGIN_BYTES;
        };
    return take(input, 0, Math.min(limit, LARGEST));
  }

  private static @Nullable Packet take(ByteBuffer input, int sequence, long limit)
      throws BatonException {
    int total = 0;
    int at = input.position();
    for (int frame = sequence, length = MAX_FRAME; length == MAX_FRAME; frame++) {
      if (input.limit() - at < HEADER_BYTES) {
        return null;
      } else if (input.get(at + 3) != (byte) frame) {
        throw Errors.malformed("A packet is out of order.");
      }
      length = frameLength(input, at);
      total += length;
      if (total > limit) {
        throw tooLarge(input.get(input.position() + HEADER_BYTES), limit);
      }
      at += HEADER_BYTES + length;
    }
    if (at > input.limit()) {
      return null;
    }
    var payload = new byte[total];
    for (int from = 0; from <= total; from += MAX_FRAME) {
      input.position(input.position() + HEADER_BYTES);
      input.get(payload, from, Math.min(MAX_FRAME, total - from));
    }
    return new Packet(payload, sequence);
  }

  private static BatonException tooLarge(int command, long limit) {
    if (command != Command.QUERY && command != Command.STMT_PREPARE) {
      return Errors.malformed(
          "A command of type %d cannot be longer than %d bytes.".formatted(command & 0xFF, limit));
    }
    String problem = "The query is longer than maxquerysize, which is %d bytes.";
    return new BatonException(ErrorNumbers.QUERY_TOO_LONG, problem.formatted(limit - 1)).asFatal();
  }

  /** Returns {@link #nextSequence}. */
  public int writeTo(ClientOutput output) throws IOException {
    for (int from = 0; from <= payload.length; from += MAX_FRAME) {
      int length = Math.min(MAX_FRAME, payload.length - from);
      output.writeInt(header(length, sequence + from / MAX_FRAME));
      output.write(payload, from, length);
    }
    return nextSequence();
  }

  /** For a buffer of the lane's. Returns {@link #nextSequence}. */
  public int writeTo(IntFunction<ByteBuffer> room) {
    ByteBuffer out = room.apply(payload.length + HEADER_BYTES * (nextSequence() - sequence));
    for (int from = 0; from <= payload.length; from += MAX_FRAME) {
      int length = Math.min(MAX_FRAME, payload.length - from);
      out.putInt(header(length, sequence + from / MAX_FRAME)).put(payload, from, length);
    }
    return nextSequence();
  }
}
