package io.baton.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decodes a reply into a list of values, leaving out those that may rightly differ between servers:
 * the wording of errors, and the affected rows of a query.
 */
final class ReplyDecoder {
  private static final Set<Integer> RESULTS =
      Set.of(0, 4, 13, 14, 18, 19, 20, 30, 31, 32, 33, 34, 35, 36, 39, 46, 50);
  private static final Set<Integer> STRINGS =
      Set.of(8, 15, 16, 17, 22, 37, 40, 43, 48, 51, 52, 54, 55);
  private static final Set<Integer> BOOLEANS = Set.of(38, 45, 56);

  private final Map<Integer, Integer> columnCounts = new HashMap<>();
  private DataInputStream in;
  private List<Object> values;

  /** Decodes the answer to the last command of a request; none if it has no answer. */
  List<Object> decode(byte[] request, DataInputStream reply) throws IOException {
    in = reply;
    values = new ArrayList<>();
    ByteBuffer last = lastCommand(ByteBuffer.wrap(request));
    int command = last.getShort();
    if (command == 1) {
      rows(columnCounts.get((int) last.getShort()), last.getLong(request.length - 8));
    } else if (command != 6 && succeeded(RESULTS.contains(command))) {
      if (RESULTS.contains(command)) {
        result(last.getLong(request.length - 16) != 0, last.getLong(request.length - 8));
      } else {
        shortReply(command);
      }
    }
    return values;
  }

  /** Skips the commands that have no reply. */
  private static ByteBuffer lastCommand(ByteBuffer request) {
    while (true) {
      int start = request.position();
      switch (request.getShort()) {
        case 0x5353, 3 -> request.getShort();
        case 2 -> request.getInt();
        case 11 -> {
          request.get(new byte[request.getInt()]);
          request.get(new byte[request.getInt()]);
        }
        default -> {
          return request.position(start);
        }
      }
    }
  }

  private boolean succeeded(boolean cursorFollows) throws IOException {
    int status = keep(in.readUnsignedShort());
    if (status != 1) {
      long number = keep(in.readLong());
      in.skipNBytes(in.readUnsignedShort());
      if (cursorFollows && number != 900000 && number != 900012) {
        keep(in.readUnsignedShort());
      }
    }
    return status == 1;
  }

  private void shortReply(int command) throws IOException {
    if (STRINGS.contains(command)) {
      keep(str16());
    } else if (BOOLEANS.contains(command)) {
      keep(in.readBoolean());
    } else if (command == 23) {
      keep(in.readLong());
    } else if (command == 49) {
      keep(in.readShort());
    } else if (command == 5) {
      keep(str16());
      keep(in.readUnsignedShort());
    } else if (command == 44) {
      for (int i = keep(in.readUnsignedShort()); i > 0; i--) {
        keep(str16());
      }
    }
  }

  private void result(boolean lazy, long fetchCount) throws IOException {
    int cursor = keep(in.readUnsignedShort());
    keep("resumed after " + optionalCount());
    keep("total " + optionalCount());
    long affected = optionalCount();
    boolean described = keep(in.readShort() != 0);
    int columns = keep(in.readInt());
    columnCounts.put(cursor, columns);
    keep("affected " + (columns == 0 ? affected : "ignored"));
    if (described) {
      boolean byName = in.readShort() != 0;
      for (int i = 0; i < columns; i++) {
        keep(
            "column "
                + str16()
                + " "
                + (byName ? str16() : in.readShort())
                + " "
                + hex(28)
                + " "
                + str16());
      }
    }
    for (int list = 0; list < 2; list++) {
      for (int tag = in.readShort(); tag != 8; tag = in.readShort()) {
        field(tag);
      }
    }
    if (!lazy) {
      rows(columns, fetchCount);
    }
  }

  private void rows(int columns, long fetchCount) throws IOException {
    for (long fields = 0; fetchCount == 0 || fields < fetchCount * Math.max(columns, 1); fields++) {
      int tag = in.readShort();
      if (tag == 8 || tag == 9) {
        keep(tag == 8 ? "end" : "fetch error");
        if (tag == 9) {
          succeeded(false);
        }
        return;
      }
      field(tag);
    }
  }

  private void field(int tag) throws IOException {
    switch (tag) {
      case 0 -> keep("NULL");
      case 1 -> keep("'" + new String(in.readNBytes(in.readInt()), ISO_8859_1) + "'");
      case 2 -> {
        keep("lob of " + in.readLong());
        for (int part = in.readShort(); part != 3; part = in.readShort()) {
          field(part);
        }
      }
      case 4 -> keep("cursor " + in.readShort());
      case 5 -> keep("integer " + in.readLong());
      case 6 -> keep("double " + hex(16));
      case 7 -> keep("date " + hex(16) + str16() + in.readBoolean());
      default -> throw new IOException("Unknown tag " + tag + " after " + values);
    }
  }

  private long optionalCount() throws IOException {
    return in.readShort() == 0 ? -1 : in.readLong();
  }

  private String str16() throws IOException {
    return new String(in.readNBytes(in.readUnsignedShort()), UTF_8);
  }

  private String hex(int bytes) throws IOException {
    return HexFormat.of().formatHex(in.readNBytes(bytes));
  }

  private <T> T keep(T value) {
    values.add(value);
    return value;
  }
}
