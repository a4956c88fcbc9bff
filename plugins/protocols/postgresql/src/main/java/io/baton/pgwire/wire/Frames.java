package io.baton.pgwire.wire;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.Limits;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Checks a logged-in client's message by its header, before any of it is buffered. */
public final class Frames {
  /** Room for the names in a message, and PostgreSQL's own limit for the short ones. */
  private static final int SMALL = 10_000;

  private static final int LARGEST = (1 << 30) - 1;

  private Frames() {}

  /** The size, header included, of the message whose header is at the input's position. */
  public static int size(ByteBuffer input, Limits limits) throws BatonException {
    char type = (char) (input.get(input.position()) & 0xFF);
    int length = input.getInt(input.position() + 1);
    long limit =
        switch (type) {
          case 'Q' -> limits.maxQuerySize() + (long) Message.HEADER_BYTES;
          case 'P' -> limits.maxQuerySize() + SMALL + 4L * Character.MAX_VALUE;
          case 'B', 'F', 'd' -> LARGEST;
          case 'C', 'D', 'E', 'H', 'S', 'X', 'c', 'f' -> SMALL;
          default -> throw Errors.malformed("There is no message of type " + (int) type + ".");
        };
    if (length > limit && (type == 'Q' || type == 'P')) {
      throw queryTooLong(limits).asFatal();
    } else if (length < Integer.BYTES || length > Math.min(limit, LARGEST)) {
      throw Errors.malformed(
          "A message of type '%s' cannot have the length %d.".formatted(type, length));
    }
    return 1 + length;
  }

  public static BatonException queryTooLong(Limits limits) {
    return new BatonException(
        ErrorNumbers.QUERY_TOO_LONG,
        "The query is longer than maxquerysize, which is %d bytes."
            .formatted(limits.maxQuerySize()));
  }

  /**
   * Why the Bind at the input's position is refused, going by the part that has arrived; null if it
   * is not.
   */
  public static @Nullable BatonException refusalOfPart(ByteBuffer input, Limits limits) {
    if (input.get(input.position()) != 'B') {
      return null;
    }
    var part = new Body(input.slice().position(Message.HEADER_BYTES));
    try {
      part.text();
      part.text();
      checkValues(part, limits);
      return null;
    } catch (BatonException e) {
      // Running out of bytes is the only fatal error here, and the rest may yet come.
      return e.isFatal() ? null : e;
    }
  }

  /** Checks the values of a Bind, from just after its two names. The protocol has no LOB type. */
  public static void checkValues(Body bind, Limits limits) throws BatonException {
    bind.skip(Short.BYTES * bind.int16());
    int count = bind.int16();
    if (count > limits.maxBindCount()) {
      throw new BatonException(
          ErrorNumbers.TOO_MANY_BINDS,
          "The statement has more than maxbindcount, which is %d, values."
              .formatted(limits.maxBindCount()));
    }
    int largest = Math.max(limits.maxStringBindValueSize(), limits.maxLobBindValueSize());
    for (int i = 0; i < count; i++) {
      int length = bind.int32();
      if (length > largest) {
        throw new BatonException(
            ErrorNumbers.LOB_BIND_TOO_LONG,
            "A value is longer than maxstringbindvaluesize and maxlobbindvaluesize.");
      }
      bind.skip(length == -1 ? 0 : length);
    }
  }

  /** The size of the whole DataRow and CopyData messages that follow the input's position. */
  public static int runOfData(ByteBuffer input) {
    byte[] bytes = input.array();
    int from = input.arrayOffset() + input.position();
    int end = from + input.remaining();
    int at = from;
    while (end - at >= Message.HEADER_BYTES && (bytes[at] == 'D' || bytes[at] == 'd')) {
      int length =
          bytes[at + 1] << 24
              | (bytes[at + 2] & 0xFF) << 16
              | (bytes[at + 3] & 0xFF) << 8
              | (bytes[at + 4] & 0xFF);
      if (length < Integer.BYTES || length >= end - at) {
        break;
      }
      at += 1 + length;
    }
    return at - from;
  }
}
