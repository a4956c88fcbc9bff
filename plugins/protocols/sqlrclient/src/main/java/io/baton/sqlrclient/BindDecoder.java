package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import io.baton.core.protocol.Limits;
import io.baton.sqlrclient.WireReader.Incomplete;
import java.util.Arrays;

/** Reads single binds, within the instance's limits. */
final class BindDecoder {
  private final Limits limits;

  BindDecoder(Limits limits) {
    this.limits = limits;
  }

  int count(WireReader in) throws Incomplete, BatonException {
    return WireReader.checkSize(
        in.u16(), limits.maxBindCount(), ErrorNumbers.TOO_MANY_BINDS, "maxbindcount");
  }

  Bind input(WireReader in) throws Incomplete, BatonException {
    String name = name(in);
    return value(name, type(in), in);
  }

  OutputBind output(WireReader in) throws Incomplete, BatonException {
    String name = name(in);
    BindType type = type(in);
    int capacity = 0;
    switch (type) {
      case STRING -> capacity = stringSize(in);
      case BLOB, CLOB -> lobSize(in);
      case NULL, ARRAY -> throw WireReader.malformed("an output bind cannot be " + type);
      default -> {}
    }
    return OutputBind.of(name, OutputBind.Type.valueOf(type.name()), capacity);
  }

  OutputBind inputOutput(WireReader in) throws Incomplete, BatonException {
    String name = name(in);
    BindType type = type(in);
    return switch (type) {
      case NULL -> OutputBind.ofInput(Bind.ofNull(name), OutputBind.Type.STRING, stringSize(in));
      case STRING -> {
        byte[] padded = in.bytes(stringSize(in));
        yield OutputBind.ofInput(
            Bind.ofBytes(name, Bind.Type.STRING, unpadded(padded)),
            OutputBind.Type.STRING,
            padded.length);
      }
      case INTEGER, DOUBLE, DATE ->
          OutputBind.ofInput(value(name, type, in), OutputBind.Type.valueOf(type.name()), 0);
      default -> throw WireReader.malformed("an input-output bind cannot be " + type);
    };
  }

  private Bind value(String name, BindType type, WireReader in) throws Incomplete, BatonException {
    return switch (type) {
      case NULL -> Bind.ofNull(name);
      case STRING -> Bind.ofBytes(name, Bind.Type.STRING, in.bytes(stringSize(in)));
      case ARRAY -> Bind.ofBytes(name, Bind.Type.ARRAY, in.bytes(stringSize(in)));
      case BLOB -> Bind.ofBytes(name, Bind.Type.BLOB, in.bytes(lobSize(in)));
      case CLOB -> Bind.ofBytes(name, Bind.Type.CLOB, in.bytes(lobSize(in)));
      case INTEGER -> Bind.ofInteger(name, in.i64());
      case DOUBLE -> Bind.ofDouble(name, in.f64(), in.i32(), in.i32());
      case DATE -> Bind.ofDate(name, in.date());
      case CURSOR -> throw WireReader.malformed("an input bind cannot be a cursor");
    };
  }

  private String name(WireReader in) throws Incomplete, BatonException {
    return in.text(
        WireReader.checkSize(
            in.u16(),
            limits.maxBindNameSize(),
            ErrorNumbers.BIND_NAME_TOO_LONG,
            "maxbindnamesize"));
  }

  private static BindType type(WireReader in) throws Incomplete, BatonException {
    int number = in.u16();
    BindType type = BindType.of(number);
    if (type == null) {
      throw WireReader.malformed("there is no bind type " + number);
    }
    return type;
  }

  private int stringSize(WireReader in) throws Incomplete, BatonException {
    return WireReader.checkSize(
        in.u32(),
        limits.maxStringBindValueSize(),
        ErrorNumbers.STRING_BIND_TOO_LONG,
        "maxstringbindvaluesize");
  }

  private int lobSize(WireReader in) throws Incomplete, BatonException {
    return WireReader.checkSize(
        in.u32(),
        limits.maxLobBindValueSize(),
        ErrorNumbers.LOB_BIND_TOO_LONG,
        "maxlobbindvaluesize");
  }

  private static byte[] unpadded(byte[] padded) {
    int length = 0;
    while (length < padded.length && padded[length] != 0) {
      length++;
    }
    return Arrays.copyOf(padded, length);
  }
}
