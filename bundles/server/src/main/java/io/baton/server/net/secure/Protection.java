package io.baton.server.net.secure;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The handshake and the records of one connection. One thread at a time may call it. */
public interface Protection {
  /** No record is longer, with its header, and neither is what one call adds to a buffer. */
  int MAX_RECORD_BYTES = 8 + 128 * 1024;

  /**
   * The size of the record at the buffer's position, or of a header while that is incomplete.
   * Consumes nothing.
   */
  int recordBytes(ByteBuffer wire) throws IOException;

  /**
   * Takes one whole record. Its content goes to {@code clear}, any answer to {@code reply}.
   *
   * @throws java.io.EOFException if the record says that the client is closing
   */
  void open(ByteBuffer record, ByteBuffer clear, ByteBuffer reply) throws IOException;

  /** Turns up to 64 KiB of {@code clear} into records. */
  void seal(ByteBuffer clear, ByteBuffer wire) throws IOException;

  /** Writes what tells the client that nothing more will come, or why the handshake failed. */
  void finish(ByteBuffer wire) throws IOException;

  boolean isEstablished();

  /** Who the handshake has shown the client to be. */
  Verified client();
}
