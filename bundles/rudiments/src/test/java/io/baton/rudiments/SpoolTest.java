package io.baton.rudiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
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

  @Property(seed = "13", tries = 30)
  void streamsComeBackWhole(@ForAll @IntRange(max = 200_000) int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    try (var spool = new Spool(50_000)) {
      spool.addBytes(new ByteArrayInputStream(bytes), length);
      spool.add(ByteBuffer.allocate(3));
      assertThat(spool.nextBytes(length).readAllBytes()).isEqualTo(bytes);
      assertThat(spool.next().remaining()).isEqualTo(3);
    }
  }
}
