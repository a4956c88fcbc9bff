package io.baton.server.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OutboxTest {
  /** A socket with room for only so much at a time. */
  private static final class Narrow implements Outbox.Sink {
    final ByteArrayOutputStream taken = new ByteArrayOutputStream();
    int room;

    @Override
    public boolean write(ByteBuffer bytes) {
      for (; room > 0 && bytes.hasRemaining(); room--) {
        taken.write(bytes.get());
      }
      return !bytes.hasRemaining();
    }
  }

  private final Postbag postbag = new Postbag();
  private final Outbox.Draft draft = new Outbox.Draft();

  @Property(seed = "1", tries = 100)
  void eachSocketGetsItsOwnBytesInOrder(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<Narrow> sockets = Stream.generate(Narrow::new).limit(100).toList();
    List<Outbox> outboxes =
        sockets.stream().map(socket -> new Outbox(socket, postbag, () -> {})).toList();
    List<ByteArrayOutputStream> written =
        Stream.generate(ByteArrayOutputStream::new).limit(100).toList();
    for (int step = 0; step < 400; step++) {
      int at = random.nextInt(sockets.size());
      var bytes =
          new byte[random.nextInt(random.nextInt(10) == 0 ? 2 * Postbag.LARGEST_LETTER : 50)];
      random.nextBytes(bytes);
      written.get(at).writeBytes(bytes);
      draft.room(bytes.length).put(bytes);
      sockets.get(at).room += random.nextInt(100);
      if (random.nextInt(5) == 0) {
        outboxes.get(at).send(draft);
      } else {
        outboxes.get(at).post(draft);
      }
      if (random.nextInt(150) == 0) {
        postbag.deliver();
      }
    }
    postbag.deliver();
    for (int at = 0; at < sockets.size(); at++) {
      sockets.get(at).room = Integer.MAX_VALUE;
      if (outboxes.get(at).isBlocked()) {
        outboxes.get(at).send(draft);
      }
      assertThat(sockets.get(at).taken.toByteArray()).isEqualTo(written.get(at).toByteArray());
    }
  }

  @Example
  void theOwnerMeetsTheErrorOfAPostedWrite() throws IOException {
    var turns = new AtomicInteger();
    var outbox =
        new Outbox(
            bytes -> {
              throw new IOException("reset");
            },
            postbag,
            turns::incrementAndGet);
    draft.room(1).put((byte) 1);
    outbox.post(draft);
    assertThat(turns).hasValue(0);

    postbag.deliver();

    assertThat(turns).hasValue(1);
    assertThatThrownBy(() -> outbox.post(draft)).hasMessage("reset");
  }
}
