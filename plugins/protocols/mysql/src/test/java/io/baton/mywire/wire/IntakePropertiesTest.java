package io.baton.mywire.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import io.baton.core.protocol.Limits;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class IntakePropertiesTest {
  private static final int LARGEST_VALUE = 300;
  private static final int VAR_STRING = 253;
  private static final byte[] PING = {(byte) Command.PING};
  private static final Limits LIMITS =
      new Sizes(1000, 10, 10, LARGEST_VALUE, LARGEST_VALUE, 10, 10);

  record Sizes(
      int maxQuerySize,
      int maxBindCount,
      int maxBindNameSize,
      int maxStringBindValueSize,
      int maxLobBindValueSize,
      int maxClientInfoSize,
      int maxErrorSize)
      implements Limits {}

  record Strings(int count) implements Markers {
    @Override
    public int typeOf(int index) {
      return VAR_STRING;
    }

    @Override
    public boolean hasLongData(int index) {
      return false;
    }
  }

  @Property(seed = "1", tries = 500)
  void onlyATooLongValueIsDroppedAndTheNextCommandIsFound(
      @ForAll @Size(min = 1, max = 8) List<@IntRange(max = 400) Integer> lengths,
      @ForAll @IntRange(min = 1, max = 90) int piece)
      throws BatonException {
    byte[] execution = execution(lengths);
    ByteBuffer wire = ByteBuffer.allocate(execution.length + PING.length + 2 * Packet.HEADER_BYTES);
    new Packet(execution, 0).writeTo(room -> wire);
    new Packet(PING, 0).writeTo(room -> wire);

    var intake = new Intake(id -> new Strings(lengths.size()));
    var taken = new ArrayList<Packet>();
    for (wire.position(0).limit(0); wire.limit() < wire.capacity(); ) {
      wire.limit(Math.min(wire.capacity(), wire.limit() + piece));
      for (Packet next = intake.take(wire, LIMITS);
          next != null;
          next = intake.take(wire, LIMITS)) {
        taken.add(next);
      }
    }

    assertThat(taken).hasSize(2);
    assertThat(taken.get(0).isOversized()).isEqualTo(Collections.max(lengths) > LARGEST_VALUE);
    if (!taken.get(0).isOversized()) {
      assertThat(taken.get(0).payload()).isEqualTo(execution);
    }
    assertThat(taken.get(0).nextSequence()).isOne();
    assertThat(taken.get(1).payload()).isEqualTo(PING);
  }

  private static byte[] execution(List<Integer> lengths) {
    // No flags, one iteration, no nulls, and the types of an earlier execution.
    Payload payload =
        new Payload()
            .integer(Command.STMT_EXECUTE, 1)
            .integer(7, 4)
            .integer(0, 1)
            .integer(1, 4)
            .integer(0, 2);
    lengths.forEach(length -> payload.countedText("x".repeat(length)));
    return payload.toBytes();
  }
}
