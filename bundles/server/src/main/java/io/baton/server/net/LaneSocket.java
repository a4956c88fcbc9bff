package io.baton.server.net;

import io.baton.core.connection.NativeLink;
import io.baton.rudiments.Quietly;
import io.baton.server.pool.Loan;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A database connection's socket while it is on the lane, with or without a client. */
final class LaneSocket implements Loan {
  final NativeLink link;
  final Outbox outbox;
  private final LaneLoop loop;
  private final Watch watch;
  private final @Nullable DirectSocket direct;
  private Watch.@Nullable Ready client;
  private @Nullable ByteBuffer unread;
  private volatile boolean sound = true;

  LaneSocket(LaneLoop loop, NativeLink link) throws IOException {
    this.loop = loop;
    this.link = link;
    DirectSocket clear = link.isClear() ? loop.direct(link.socket().channel()) : null;
    this.direct = clear;
    this.outbox =
        new Outbox(
            clear == null ? link::write : clear::write,
            loop.postbag,
            () -> loop.execute(this::blocked));
    this.watch = loop.watch(link.socket().channel(), this::ready);
    link.socket().setBlocking(false);
  }

  private void ready(boolean readable) {
    if (client != null) {
      client.ready(readable && watch.reads());
    } else {
      // Whatever it is, the connector's ping will make sense of it.
      sound = false;
      watch.cancel();
    }
  }

  private void blocked() {
    if (client != null) {
      client.ready(false);
    }
  }

  void attach(Watch.Ready owner) {
    client = owner;
  }

  void detach() throws IOException {
    client = null;
    watch.want(true, false);
  }

  void pause() {
    outbox.deliver();
    watch.cancel();
  }

  void want(boolean read) throws IOException {
    watch.want(read, outbox.isBlocked());
  }

  /** What has arrived, behind what was left unread; null at the end of the stream. */
  @Nullable ByteBuffer read() throws IOException {
    ByteBuffer buffer = loop.fromDatabase.clear();
    ByteBuffer left = unread;
    unread = null;
    if (left != null && left.remaining() <= buffer.capacity() / 2) {
      buffer.put(left);
    } else if (left != null) {
      boolean hasRoom = left.capacity() - left.remaining() >= buffer.capacity();
      buffer =
          hasRoom
              ? left.compact()
              : ByteBuffer.allocate(2 * left.remaining() + buffer.capacity()).put(left);
      buffer.limit(buffer.position() + loop.fromDatabase.capacity());
    }
    int count = direct == null || link.hasBufferedInput() ? link.read(buffer) : direct.read(buffer);
    return count < 0 ? null : buffer.flip();
  }

  void keep(ByteBuffer rest) {
    if (rest.hasRemaining()) {
      boolean isLoops = rest.capacity() == loop.fromDatabase.capacity();
      unread = isLoops ? ByteBuffer.allocate(rest.remaining()).put(rest).flip() : rest;
    }
  }

  /** Whether nothing is on its way through, in either direction. */
  boolean isQuiet() {
    return unread == null && !outbox.isBlocked() && !link.hasBufferedInput();
  }

  @Override
  public boolean isSound() {
    return sound;
  }

  @Override
  public void end() {
    loop.executeAndWait(
        () -> {
          client = null;
          pause();
        });
    try {
      link.socket().setBlocking(true);
    } catch (IOException closed) {
      // The connector finds that out at its next call.
    }
  }

  /** Breaks a connection in mid-conversation, on which even a goodbye could block. */
  @Override
  public void sever() {
    end();
    Quietly.close(link.socket());
  }
}
