package io.baton.core.protocol;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The buffered way to a client. Numbers are big-endian. When the buffer is full, a write blocks
 * until the client has read, which is what slows the database down to a slow client's pace.
 */
@ProviderType
public interface ClientOutput {
  void writeByte(int value) throws IOException;

  void writeShort(int value) throws IOException;

  void writeInt(int value) throws IOException;

  void writeLong(long value) throws IOException;

  /** The caller owns {@code bytes}, and may reuse it as soon as this returns. */
  void write(byte[] bytes, int offset, int length) throws IOException;
}
