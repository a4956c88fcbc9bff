package io.baton.mywire.wire;

import io.baton.core.BatonException;
import io.baton.core.protocol.Limits;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a logged-in client's commands. One that announces too long a value is not buffered: its
 * values are dropped as they arrive, and it is handed on as {@link Packet#isOversized oversized}.
 */
public final class Intake {
  private final IntFunction<@Nullable Markers> statements;
  private byte @Nullable [] oversized;
  private int frames;
  private int leftInFrame;

  public Intake(IntFunction<@Nullable Markers> statements) {
    this.statements = statements;
  }

  /** Null until the next command can be answered. */
  public @Nullable Packet take(ByteBuffer input, Limits limits) throws BatonException {
    if (!dropRestOfFrame(input)) {
      return null;
    } else if (oversized == null) {
      Packet whole = Packet.takeCommand(input, limits);
      if (whole != null || !input.hasRemaining()) {
        return whole;
      }
      oversized = new Arrival(input).headIfOversized(statements, Markers.largestValue(limits));
      frames = 0;
    }
    // The answer is numbered after the last frame, so it waits for that one's header.
    while (oversized != null
        && dropRestOfFrame(input)
        && input.remaining() >= Packet.HEADER_BYTES) {
      leftInFrame = Packet.frameLength(input, input.position());
      input.position(input.position() + Packet.HEADER_BYTES);
      if (leftInFrame < Packet.MAX_FRAME) {
        Packet refused = Packet.oversized(oversized, frames);
        oversized = null;
        dropRestOfFrame(input);
        return refused;
      }
      frames++;
    }
    return null;
  }

  private boolean dropRestOfFrame(ByteBuffer input) {
    int count = Math.min(leftInFrame, input.remaining());
    input.position(input.position() + count);
    leftInFrame -= count;
    return leftInFrame == 0;
  }
}
