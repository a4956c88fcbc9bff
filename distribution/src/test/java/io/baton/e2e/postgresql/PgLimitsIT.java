package io.baton.e2e.postgresql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A Bind past a limit is refused by its announced sizes, on both lanes, and the session goes on.
 */
class PgLimitsIT {
  private static final int REST = 100_000_000;

  @ParameterizedTest
  @CsvSource({
    "tight, 2, maxlobbindvaluesize",
    "tight-spi, 2, maxlobbindvaluesize",
    "tight, 9, maxbindcount",
    "tight-spi, 9, maxbindcount"
  })
  void theErrorComesBeforeTheValueWhichIsLargerThanTheHeap(
      String instance, short values, String limit) throws Exception {
    try (PgClient client = Pools.client(instance)) {
      ByteBuffer head = ByteBuffer.allocate(20).put((byte) 'B').putInt(19 + REST + 2);
      head.putShort((short) 0)
          .putShort((short) 0)
          .putShort(values)
          .putInt(1)
          .put((byte) 'a')
          .putInt(REST);
      client.parse("", "select $1 || $2").raw(head.array());

      assertThat(client.next()).isEqualTo("1");
      assertThat(client.next()).startsWith("E ").contains(limit);

      for (int i = 0; i < 100; i++) {
        client.raw(new byte[REST / 100]).flush();
      }
      assertThat(client.raw(new byte[2]).message('E', "", 0).sync()).containsExactly("Z I");
      assertThat(client.parse("", "select $1 || $2").run("", "a", "b").sync()).contains("D ab");
    }
  }
}
