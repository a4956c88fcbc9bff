package io.baton.server.net;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Small writes that wait until the loop has served all that is ready. A write wakes its reader, who
 * may take the loop's core; written together, many cost one such interruption.
 */
final class Postbag {
  static final int LARGEST_LETTER = 4 * 1024;

  /** Holds a client's wait to about a millisecond. */
  private static final int MAX_LETTERS = 64;

  private final ByteBuffer bytes = ByteBuffer.allocate(MAX_LETTERS * LARGEST_LETTER);
  private final List<Outbox> senders = new ArrayList<>();

  /** Returns a copy of the letter, which lasts until the sender is told to deliver it. */
  ByteBuffer post(Outbox sender, ByteBuffer letter) {
    if (senders.size() == MAX_LETTERS) {
      deliver();
    }
    senders.add(sender);
    int length = letter.remaining();
    return bytes.put(letter).slice(bytes.position() - length, length);
  }

  void deliver() {
    for (int i = 0; i < senders.size(); i++) {
      senders.get(i).deliver();
    }
    senders.clear();
    bytes.clear();
  }
}
