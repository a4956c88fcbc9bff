package io.baton.postgresql;

import io.baton.rudiments.BulkInputStream;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Frames the messages of PostgreSQL's protocol, version 3. */
final class Wire {
  private static final int INPUT_BYTES = 32 * 1024;
  private static final int OUTPUT_BYTES = 8 * 1024;
  private static final int HEADER_BYTES = 5;
  private static final int LARGE_ROW_BYTES = 1 << 20;

  private final Line line;
  private final byte[] input = new byte[INPUT_BYTES];
  private final ByteBuffer view = ByteBuffer.wrap(input);
  private int start;
  private int end;
  private ByteBuffer body = view;
  private ByteBuffer output = ByteBuffer.allocate(OUTPUT_BYTES);
  private int lengthAt;
  private int unreadOfLargeRow;

  Wire(Line line) {
    this.line = line;
  }

  static int int32At(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xFF) << 16
        | (bytes[at + 2] & 0xFF) << 8
        | (bytes[at + 3] & 0xFF);
  }

  /** Reads a zero-terminated string. */
  static String string(ByteBuffer buffer) {
    int from = buffer.position();
    int to = from;
    while (buffer.get(to) != 0) {
      to++;
    }
    buffer.position(to + 1);
    return Utf8.decode(buffer.array(), buffer.arrayOffset() + from, to - from);
  }

  /** Reads the next message and returns its type. */
  byte receive() throws IOException {
    while (unreadOfLargeRow > 0) {
      takeOfLargeRow(Integer.MAX_VALUE);
    }
    buffer(HEADER_BYTES);
    byte type = input[start];
    int length = int32At(input, start + 1) - Integer.BYTES;
    start += HEADER_BYTES;
    if (length < 0) {
      throw new IOException("the server sent a malformed message");
    } else if (length <= input.length) {
      buffer(length);
      body = view.limit(start + length).position(start);
      start += length;
    } else if (type == 'D' && length > LARGE_ROW_BYTES) {
      unreadOfLargeRow = length;
      body = ByteBuffer.allocate(Integer.BYTES).putInt(0, length);
    } else {
      body = ByteBuffer.wrap(readLarge(length));
    }
    return type;
  }

  /** The latest message after its header; valid until the next is received. */
  ByteBuffer body() {
    return body;
  }

  /**
   * A large row stays in the socket, and its body is then just its length. No real row has a body
   * of that size. Returns 0 for an ordinary row.
   */
  static int largeLength(ByteBuffer row) {
    return row.remaining() == Integer.BYTES ? row.getInt(row.position()) : 0;
  }

  /** The real body of the latest message, if it is a large row. */
  InputStream largeRow() {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] bytes, int offset, int length) throws IOException {
        if (unreadOfLargeRow == 0) {
          return -1;
        }
        int count = takeOfLargeRow(length);
        System.arraycopy(input, start - count, bytes, offset, count);
        return count;
      }
    };
  }

  private int takeOfLargeRow(int wanted) throws IOException {
    buffer(1);
    int count = Math.min(Math.min(wanted, unreadOfLargeRow), end - start);
    start += count;
    unreadOfLargeRow -= count;
    return count;
  }

  private void buffer(int bytes) throws IOException {
    if (end - start < bytes) {
      System.arraycopy(input, start, input, 0, end - start);
      end -= start;
      start = 0;
      while (end < bytes) {
        end += line.read(input, end, input.length - end);
      }
    }
  }

  private byte[] readLarge(int length) throws IOException {
    body = view;
    byte[] large = new byte[length];
    int filled = end - start;
    System.arraycopy(input, start, large, 0, filled);
    start = end;
    while (filled < length) {
      filled += line.read(large, filled, length - filled);
    }
    return large;
  }

  /** The latest message as it arrived. */
  byte[] whole(byte type) {
    return ByteBuffer.allocate(HEADER_BYTES + body.remaining())
        .put(type)
        .putInt(Integer.BYTES + body.remaining())
        .put(body)
        .array();
  }

  /** Gives up what has been read ahead. */
  byte[] takeUnread() {
    byte[] unread = Arrays.copyOfRange(input, start, end);
    start = end;
    return unread;
  }

  boolean hasInput() throws IOException {
    return start < end || line.hasInput();
  }

  Wire begin(char type) {
    lengthAt = room(HEADER_BYTES).put((byte) type).position();
    return int32(0);
  }

  Wire int8(int value) {
    room(1).put((byte) value);
    return this;
  }

  Wire int16(int value) {
    room(Short.BYTES).putShort((short) value);
    return this;
  }

  Wire int32(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Wire bytes(byte[] bytes) {
    room(bytes.length).put(bytes);
    return this;
  }

  Wire text(String text) {
    return bytes(Utf8.encode(text)).int8(0);
  }

  void end() {
    output.putInt(lengthAt, output.position() - lengthAt);
  }

  private ByteBuffer room(int bytes) {
    if (output.remaining() < bytes) {
      int needed = Math.addExact(output.position(), bytes);
      output =
          ByteBuffer.allocate(needed + Math.max(OUTPUT_BYTES, output.position() / 2))
              .put(output.flip());
    }
    return output;
  }

  void flush() throws IOException {
    line.write(output.array(), output.arrayOffset(), output.position());
    output = output.capacity() > OUTPUT_BYTES ? ByteBuffer.allocate(OUTPUT_BYTES) : output.clear();
  }
}
