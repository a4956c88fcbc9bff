package io.baton.mywire.spi;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.protocol.Limits;
import io.baton.core.protocol.SessionCursor;
import io.baton.mywire.wire.Body;
import io.baton.mywire.wire.Errors;
import io.baton.mywire.wire.Markers;
import io.baton.rudiments.SqlMarkers;
import io.baton.rudiments.TypeFamily;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A prepared statement. It holds a cursor only while the client fetches its rows in parts. */
final class Prepared implements Markers {
  private static final int UNSIGNED = 0x8000;

  final Outline outline;

  /** The text that the connector gets. */
  final String sql;

  final int parameterCount;
  @Nullable SessionCursor cursor;
  List<Field> fields = List.of();

  private final List<Integer> numbers;
  private final Map<Integer, ByteArrayOutputStream> longData = new HashMap<>();
  private final BitSet takesBytes = new BitSet();
  private int @Nullable [] types;

  /** Long data gets no reply, so its error waits for the execution. */
  private @Nullable BatonException owedError;

  Prepared(String text, Dialect dialect) {
    var markers = new SqlMarkers(text, dialect.syntax(), '?');
    outline = new Outline(text, dialect.syntax());
    sql = markers.inFormat(dialect.bindFormat());
    parameterCount = markers.count();
    numbers = markers.numbers();
  }

  List<Bind> nullBinds() {
    return forMarkers(Collections.nCopies(parameterCount, Bind.ofNull("")));
  }

  /** Drivers send bytes as strings, which a database might read escapes in. */
  void expect(List<String> variableTypes) {
    for (int i = 0; i < variableTypes.size(); i++) {
      takesBytes.set(
          i, TypeFamily.of("", variableTypes.get(i), 0, 0, false, false) == TypeFamily.BYTES);
    }
  }

  private List<Bind> forMarkers(List<Bind> values) {
    var binds = new ArrayList<Bind>(numbers.size());
    for (int i = 0; i < numbers.size(); i++) {
      Bind value = values.get(numbers.get(i) - 1).named(Integer.toString(i + 1));
      boolean isBlob = takesBytes.get(i) && value.type() == Bind.Type.STRING;
      binds.add(isBlob ? Bind.ofBytes(value.name(), Bind.Type.BLOB, value.bytes()) : value);
    }
    return binds;
  }

  long longDataBytes() {
    return longData.values().stream().mapToLong(ByteArrayOutputStream::size).sum();
  }

  void addLongData(int index, byte[] bytes) {
    if (index >= parameterCount) {
      failLongData(
          Errors.of(1210, "HY000", "Long data was sent for a parameter that the statement lacks."));
    } else if (owedError == null) {
      longData.computeIfAbsent(index, first -> new ByteArrayOutputStream()).writeBytes(bytes);
    }
  }

  void failLongData(BatonException error) {
    owedError = error;
    longData.clear();
  }

  /** Reads the parameters of a COM_STMT_EXECUTE. */
  List<Bind> readBinds(Body body, Limits limits) throws BatonException {
    if (parameterCount == 0 && owedError == null) {
      return List.of();
    }
    BitSet nulls = BitSet.valueOf(body.bytes((parameterCount + 7) / Byte.SIZE));
    if (parameterCount > 0 && body.int8() != 0) {
      types = new int[parameterCount];
      for (int i = 0; i < parameterCount; i++) {
        types[i] = body.int16();
      }
    }
    if (owedError != null) {
      throw owedError;
    } else if (types == null) {
      throw Errors.of(
          1210,
          "HY000",
          "The first execution of a statement must name the types of its parameters.");
    }
    var values = new ArrayList<Bind>(parameterCount);
    for (int i = 0; i < parameterCount; i++) {
      ByteArrayOutputStream sent = longData.get(i);
      int type = types[i] & 0xFF;
      if (sent != null) {
        values.add(checked(BinaryValues.ofBytes("", type, sent.toByteArray()), limits));
      } else {
        values.add(
            nulls.get(i)
                ? Bind.ofNull("")
                : checked(BinaryValues.decode("", type, (types[i] & UNSIGNED) != 0, body), limits));
      }
    }
    return forMarkers(values);
  }

  private static Bind checked(Bind value, Limits limits) throws BatonException {
    boolean hasBytes = value.type() == Bind.Type.STRING || value.type() == Bind.Type.BLOB;
    if (hasBytes && value.bytes().length > Markers.largestValue(limits)) {
      throw Markers.tooLong(limits);
    }
    return value;
  }

  @Override
  public int count() {
    return parameterCount;
  }

  @Override
  public int typeOf(int index) {
    return types == null ? -1 : types[index] & 0xFF;
  }

  @Override
  public boolean hasLongData(int index) {
    return longData.containsKey(index);
  }

  void forgetLongData() {
    longData.clear();
    owedError = null;
  }

  void closeCursor() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }
}
