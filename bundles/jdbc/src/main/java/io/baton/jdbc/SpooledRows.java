package io.baton.jdbc;

import io.baton.rudiments.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The rest of a result, set aside in bounded memory and on disk. */
final class SpooledRows {
  private static final int MEMORY_BYTES = 256 * 1024;
  private static final int NULL_LENGTH = -1;

  private final Spool spool = new Spool(MEMORY_BYTES);

  void add(byte[][] row) throws IOException {
    int size = 0;
    for (byte[] field : row) {
      size += Integer.BYTES + (field == null ? 0 : field.length);
    }
    ByteBuffer record = ByteBuffer.allocate(size);
    for (byte[] field : row) {
      if (field == null) {
        record.putInt(NULL_LENGTH);
      } else {
        record.putInt(field.length).put(field);
      }
    }
    spool.add(record.flip());
  }

  /** Fills in the next row; false if there is none. */
  boolean next(byte[][] row) throws IOException {
    ByteBuffer record = spool.next();
    for (int i = 0; record != null && i < row.length; i++) {
      int length = record.getInt();
      row[i] = length == NULL_LENGTH ? null : new byte[length];
      if (length > 0) {
        record.get(row[i]);
      }
    }
    return record != null;
  }

  void close() {
    spool.close();
  }
}
