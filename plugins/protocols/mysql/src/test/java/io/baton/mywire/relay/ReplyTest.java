package io.baton.mywire.relay;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.BatonException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ReplyTest {
  private final Reply reply = Reply.forClient(Reply.Phase.RESULT, Reply.Sequel.NONE);

  /** The last packet as the client gets it. */
  private String pass(String... packets) throws BatonException {
    byte[] packet = {};
    for (String hex : packets) {
      packet = HexFormat.of().parseHex(hex);
      reply.take(ByteBuffer.wrap(packet), packet.length);
    }
    return HexFormat.of().formatHex(packet);
  }

  @Test
  void mysqlsResultOfOutputsDoesNotEndTheReply() throws BatonException {
    assertThat(pass("01", "03646566", "fe00000a00", "000015", "fe00000a00"))
        .isEqualTo("fe00000a00");
    assertThat(pass("01", "03646566", "fe00000a10", "00002a", "fe00000200"))
        .isEqualTo("fe00000a10");
    assertThat(pass("00000002000000")).isEqualTo("00000002000000");
    assertThat(reply.isOver()).isTrue();
  }
}
