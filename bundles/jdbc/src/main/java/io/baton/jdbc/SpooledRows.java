package io.baton.jdbc;

import io.baton.core.connection.RowSink;
import io.baton.rudiments.Spool;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Rows that have been set aside, in bounded memory and on disk. Each field is a length, then bytes.
 */
final class SpooledRows implements RowSink {
  private static final int MEMORY_BYTES = 256 * 1024;
  private static final long NULL_LENGTH = -1;

  private final Spool spool = new Spool(MEMORY_BYTES);

  @Override
  public void field(byte[] bytes, int offset, int length) throws IOException {
    field(new ByteArrayInputStream(bytes, offset, length), length);
  }

  @Override
  public void field(InputStream bytes, long length) throws IOException {
    addLength(length);
    spool.addBytes(bytes, length);
  }

  @Override
  public void nullField() throws IOException {
    addLength(NULL_LENGTH);
  }

  private void addLength(long length) throws IOException {
    spool.add(ByteBuffer.allocate(Long.BYTES).putLong(0, length));
  }

  /** Fills in the next row; false if there is none. */
  boolean next(List<FieldValue> row) throws IOException {
    for (FieldValue field : row) {
      ByteBuffer header = spool.next();
      if (header == null) {
        return false;
      }
      long length = header.getLong();
      if (length > MEMORY_BYTES) {
        field.setBytes(spool.nextBytes(length));
      } else {
        field.setBytes(
            length == NULL_LENGTH ? null : spool.nextBytes(length).readNBytes((int) length));
      }
    }
    return !row.isEmpty();
  }

  void close() {
    spool.close();
  }
}
