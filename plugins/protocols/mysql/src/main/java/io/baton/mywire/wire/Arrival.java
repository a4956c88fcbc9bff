package io.baton.mywire.wire;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The part of a command that has arrived, read in place across its frames. */
final class Arrival {
  /** The command, the statement and the parameter's index. */
  private static final int LONG_DATA_HEAD = 7;

  private final ByteBuffer input;

  /** The command's first frame header is at the input's position, which does not move. */
  Arrival(ByteBuffer input) {
    this.input = input;
  }

  /** If it announces a value past the limit, all that comes before its values; otherwise null. */
  byte @Nullable [] headIfOversized(IntFunction<@Nullable Markers> statements, int largest) {
    if (!has(Markers.NULLS_AT)) {
      return null;
    } else if (at(0) == Command.STMT_SEND_LONG_DATA) {
      return announced() - LONG_DATA_HEAD > largest ? head(LONG_DATA_HEAD) : null;
    }
    Markers markers =
        at(0) == Command.STMT_EXECUTE ? statements.apply((int) integer(1, Integer.BYTES)) : null;
    return markers == null ? null : executionHead(markers, largest);
  }

  private byte @Nullable [] executionHead(Markers markers, int largest) {
    int flagAt = Markers.NULLS_AT + (markers.count() + 7) / Byte.SIZE;
    if (!has(flagAt + 1L)) {
      return null;
    }
    boolean hasTypes = at(flagAt) != 0;
    int valuesAt = flagAt + 1 + (hasTypes ? 2 * markers.count() : 0);
    long next = valuesAt;
    for (int i = 0; i < markers.count() && has(next + 1); i++) {
      boolean isNull = (at(Markers.NULLS_AT + i / Byte.SIZE) >> (i % Byte.SIZE) & 1) != 0;
      int type = hasTypes ? at(flagAt + 1 + 2L * i) : markers.typeOf(i);
      if (type < 0) {
        return null;
      } else if (isNull || markers.hasLongData(i)) {
        continue;
      }
      long length = Markers.widthOf(type);
      if (length < 0) {
        int digits = Body.widthOfLength(at(next));
        if (!has(next + 1 + digits)) {
          return null;
        }
        length = digits == 0 ? at(next) : integer(next + 1, digits);
        next += 1 + digits;
        if (Long.compareUnsigned(length, largest) > 0) {
          return head(valuesAt);
        }
      }
      next += length;
    }
    return null;
  }

  /** The length of all frames whose headers are there. */
  private long announced() {
    long total = 0;
    for (int length = Packet.MAX_FRAME;
        length == Packet.MAX_FRAME && indexOf(total) <= input.limit();
        total += length) {
      length = Packet.frameLength(input, (int) indexOf(total) - Packet.HEADER_BYTES);
    }
    return total;
  }

  private byte[] head(int length) {
    var bytes = new byte[length];
    input.get((int) indexOf(0), bytes);
    return bytes;
  }

  private long integer(long offset, int width) {
    long value = 0;
    for (int i = width - 1; i >= 0; i--) {
      value = value << 8 | at(offset + i);
    }
    return value;
  }

  private boolean has(long bytes) {
    return indexOf(bytes - 1) < input.limit();
  }

  private int at(long offset) {
    return input.get((int) indexOf(offset)) & 0xFF;
  }

  private long indexOf(long offset) {
    return input.position() + offset + Packet.HEADER_BYTES * (offset / Packet.MAX_FRAME + 1);
  }
}
