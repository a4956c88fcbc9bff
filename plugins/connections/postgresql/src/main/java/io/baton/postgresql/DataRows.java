package io.baton.postgresql;

import io.baton.core.connection.RowSink;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Hands a DataRow's fields to a sink, with {@code bytea} decoded if asked. */
final class DataRows {
  private static final int HEX_PREFIX_BYTES = 2;

  private final boolean decodesBlobs;

  DataRows(boolean decodesBlobs) {
    this.decodesBlobs = decodesBlobs;
  }

  private boolean decodes(Field field) {
    return decodesBlobs && field.typeOid() == ColumnCatalog.BYTEA_OID;
  }

  void write(ByteBuffer row, List<Field> fields, RowSink sink) throws IOException {
    byte[] bytes = row.array();
    int count = row.getShort();
    int at = row.arrayOffset() + row.position();
    int end = at + row.remaining();
    for (int i = 0; i < count; i++) {
      int length = Wire.int32At(bytes, at);
      at += Integer.BYTES;
      if (Math.max(length, 0) > end - at) {
        throw new IOException("the server sent a malformed row");
      } else if (length < 0) {
        sink.nullField();
      } else {
        sink.field(bytes, at, decodes(fields.get(i)) ? Bytea.decode(bytes, at, length) : length);
        at += length;
      }
    }
  }

  /** For a row that is too large to hold. */
  void stream(InputStream body, List<Field> fields, RowSink sink) throws IOException {
    var row = new DataInputStream(body);
    int count = row.readShort();
    for (int i = 0; i < count; i++) {
      int length = row.readInt();
      if (length < 0) {
        sink.nullField();
      } else if (decodes(fields.get(i))) {
        streamBytea(row, length, sink);
      } else {
        sink.field(row, length);
      }
    }
  }

  private static void streamBytea(DataInputStream row, int length, RowSink sink)
      throws IOException {
    byte[] start = row.readNBytes(Math.min(length, HEX_PREFIX_BYTES));
    if (Bytea.isHex(start, 0, start.length)) {
      sink.field(Bytea.decodingHex(row), (length - HEX_PREFIX_BYTES) / 2);
    } else {
      // The old escape format does not tell its decoded length in advance.
      byte[] whole = Arrays.copyOf(start, length);
      row.readFully(whole, start.length, length - start.length);
      sink.field(whole, 0, Bytea.decode(whole, 0, length));
    }
  }
}
