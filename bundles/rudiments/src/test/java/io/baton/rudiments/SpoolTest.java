package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SpoolTest {
  @Property(seed = "2", tries = 200)
  void recordsComeBackInOrderWhateverFitsInMemory(
      @ForAll @Size(max = 30) List<byte[]> records, @ForAll @IntRange(max = 2000) int memoryLimit)
      throws IOException {
    try (var spool = new Spool(memoryLimit)) {
      for (byte[] record : records) {
        spool.add(ByteBuffer.wrap(record));
      }
      for (byte[] record : records) {
        assertThat(spool.next()).isEqualTo(ByteBuffer.wrap(record));
      }
      assertThat(spool.next()).isNull();
    }
  }
}
