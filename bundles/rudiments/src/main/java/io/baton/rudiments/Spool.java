package io.baton.rudiments;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out store of byte records that keeps a bounded amount in memory and the rest in
 * a temporary file that only its owner can read. All records are added before the first is read.
 * Not thread-safe.
 */
public final class Spool implements AutoCloseable {
  private static final int INITIAL_BYTES = 512;
  private static final int CHUNK_BYTES = 32 * 1024;

  /** An endless result must not fill the disk. */
  private static final long MAX_FILE_BYTES = Long.getLong("baton.spool.maxbytes", 8L << 30);

  private final int memoryLimit;
  private long fileBytes;
  private ByteBuffer memory = ByteBuffer.allocate(INITIAL_BYTES);
  private int readOffset;
  private long unread;
  private @Nullable FileChannel file;
  private @Nullable DataOutputStream toFile;
  private @Nullable DataInputStream fromFile;

  public Spool(int memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  /** Copies in the remaining bytes of a heap buffer, leaving its position alone. */
  public void add(ByteBuffer record) throws IOException {
    int length = record.remaining();
    int offset = record.arrayOffset() + record.position();
    long needed = (long) memory.position() + Integer.BYTES + length;
    if (toFile == null && needed <= memoryLimit) {
      if (needed > memory.capacity()) {
        memory = ByteBuffer.allocate((int) Math.min(memoryLimit, needed * 2)).put(memory.flip());
      }
      memory.putInt(length).put(record.array(), offset, length);
    } else {
      fileBytes += Integer.BYTES + length;
      if (fileBytes > MAX_FILE_BYTES) {
        throw new IOException(
            "it is larger than " + MAX_FILE_BYTES + " bytes (-Dbaton.spool.maxbytes)");
      }
      DataOutputStream out = toFile == null ? openFile() : toFile;
      out.writeInt(length);
      out.write(record.array(), offset, length);
    }
    unread++;
  }

  /** Copies in this many bytes of a stream, as records that {@link #nextBytes} joins up again. */
  public void addBytes(InputStream bytes, long length) throws IOException {
    byte[] chunk = new byte[(int) Math.min(length, CHUNK_BYTES)];
    for (long left = length; left > 0; left -= chunk.length) {
      int size = (int) Math.min(left, chunk.length);
      if (bytes.readNBytes(chunk, 0, size) < size) {
        throw new EOFException("A value ended before its announced length.");
      }
      add(ByteBuffer.wrap(chunk, 0, size));
    }
  }

  /** The next records, which hold this many bytes in all, as one stream. Read it to its end. */
  public InputStream nextBytes(long length) {
    return new BulkInputStream() {
      private long left = length;
      private ByteBuffer record = ByteBuffer.allocate(0);

      @Override
      protected int readSome(byte[] bytes, int offset, int wanted) throws IOException {
        if (left == 0) {
          return -1;
        }
        while (!record.hasRemaining()) {
          record = requireNonNull(next());
        }
        int count = Math.min(wanted, record.remaining());
        record.get(bytes, offset, count);
        left -= count;
        return count;
      }
    };
  }

  /** The oldest unread record, valid until the next {@link #close}; null if there is none. */
  public @Nullable ByteBuffer next() throws IOException {
    if (unread == 0) {
      return null;
    }
    unread--;
    if (readOffset < memory.position()) {
      int length = memory.getInt(readOffset);
      readOffset += Integer.BYTES + length;
      return ByteBuffer.wrap(memory.array(), readOffset - length, length);
    }
    if (fromFile == null) {
      requireNonNull(toFile).flush();
      InputStream written = Channels.newInputStream(requireNonNull(file).position(0));
      fromFile = new DataInputStream(new BufferedInputStream(written));
    }
    byte[] record = new byte[fromFile.readInt()];
    fromFile.readFully(record);
    return ByteBuffer.wrap(record);
  }

  private DataOutputStream openFile() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("baton-", ".spool"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    toFile = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    return toFile;
  }

  /** Drops every record and deletes the file. The spool is then ready to be filled again. */
  @Override
  public void close() {
    memory.clear();
    readOffset = 0;
    unread = 0;
    fileBytes = 0;
    toFile = null;
    fromFile = null;
    Quietly.close(file);
    file = null;
  }
}
