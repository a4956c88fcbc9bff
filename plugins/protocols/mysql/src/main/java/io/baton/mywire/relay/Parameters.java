package io.baton.mywire.relay;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.protocol.Limits;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Markers;
import io.baton.mywire.wire.Packet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a client has bound to one statement's markers, from one execution to the next. */
final class Parameters implements Markers {
  private static final int FLAGS_AT = 5;
  private static final int VARCHAR = 0x0F;
  private static final int FIRST_STRING_TYPE = 0xF9;
  private static final int LONGEST_NAME = 256;

  private final int count;
  private final Map<Integer, Long> longDataBytes = new HashMap<>();
  private byte[] types = {};

  Parameters(int count) {
    this.count = count;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int typeOf(int index) {
    return types.length == 0 ? -1 : types[2 * index] & 0xFF;
  }

  @Override
  public boolean hasLongData(int index) {
    return longDataBytes.containsKey(index);
  }

  static boolean asksForCursor(byte[] execution) {
    return execution[FLAGS_AT] != 0;
  }

  boolean hasLongData() {
    return !longDataBytes.isEmpty();
  }

  void dropLongData() {
    longDataBytes.clear();
  }

  void countLongData(Packet piece, Limits limits) throws BatonException {
    Body body = piece.body().skip(1 + Integer.BYTES);
    int index = body.int16();
    if (index >= count) {
      throw wrongArguments("mysqld_stmt_send_long_data");
    }
    if (piece.isOversized()) {
      throw Markers.tooLong(limits);
    }
    checkSize(longDataBytes.merge(index, (long) body.remaining(), Long::sum), limits);
  }

  /** The execution with its types, which clients send once and another connection has not seen. */
  byte[] complete(Packet execution, Limits limits) throws BatonException {
    byte[] sent = execution.payload();
    Body body = execution.body().skip(NULLS_AT);
    if (count == 0) {
      return sent;
    } else if (count > limits.maxBindCount()) {
      throw new BatonException(
          ErrorNumbers.TOO_MANY_BINDS,
          "The statement has more markers than maxbindcount, which is %d."
              .formatted(limits.maxBindCount()));
    }
    int flagAt = flagAt();
    boolean hasTypes = body.skip(flagAt - NULLS_AT).int8() != 0;
    if (hasTypes) {
      types = body.bytes(2L * count);
    } else if (types.length == 0) {
      throw wrongArguments("mysqld_stmt_execute");
    }
    if (execution.isOversized()) {
      throw Markers.tooLong(limits);
    }
    checkValues(sent, body, limits);
    if (hasTypes) {
      return sent;
    }
    return ByteBuffer.allocate(sent.length + types.length)
        .put(sent, 0, flagAt)
        .put((byte) 1)
        .put(types)
        .put(sent, flagAt + 1, sent.length - flagAt - 1)
        .array();
  }

  private void checkValues(byte[] execution, Body values, Limits limits) throws BatonException {
    for (int i = 0; i < count && values.remaining() > Markers.largestValue(limits); i++) {
      long length = lengthOf(i, execution, values);
      checkSize(length, limits);
      values.skip(length);
    }
  }

  /** Of a completed execution, each value that could be a name, and "" for the others. */
  List<String> names(byte[] execution) throws BatonException {
    var names = new ArrayList<String>();
    Body values = new Body(execution).skip(count == 0 ? 0 : flagAt() + 1L + types.length);
    for (int i = 0; i < count; i++) {
      long length = lengthOf(i, execution, values);
      int type = types[2 * i] & 0xFF;
      boolean isName = (type == VARCHAR || type >= FIRST_STRING_TYPE) && length <= LONGEST_NAME;
      String name = values.text(isName ? length : 0);
      values.skip(isName ? 0 : length);
      names.add(name.indexOf('\0') < 0 ? name : "");
    }
    return names;
  }

  private int flagAt() {
    return NULLS_AT + (count + 7) / Byte.SIZE;
  }

  /** How many bytes of the value follow in {@code values}. */
  private long lengthOf(int index, byte[] execution, Body values) throws BatonException {
    boolean isNull = (execution[NULLS_AT + index / Byte.SIZE] >> (index % Byte.SIZE) & 1) != 0;
    if (isNull || longDataBytes.containsKey(index)) {
      return 0;
    }
    int width = Markers.widthOf(types[2 * index]);
    return width >= 0 ? width : values.lengthEncoded();
  }

  private static void checkSize(long bytes, Limits limits) throws BatonException {
    if (bytes > Markers.largestValue(limits)) {
      throw Markers.tooLong(limits);
    }
  }

  private static BatonException wrongArguments(String command) {
    return Errors.of(1210, "HY000", "Incorrect arguments to " + command);
  }
}
