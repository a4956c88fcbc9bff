package io.baton.server.net;

import io.baton.rudiments.Quietly;
import io.baton.server.support.Threads;
import io.baton.server.support.Ticks;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that watches every listener and every client that has no worker. It only accepts
 * and hands over, so nothing that a plugin or a database does can stall it.
 */
public final class Reactor {
  /** What to do, on the reactor's thread, when a channel is ready. Must not block. */
  interface Ready {
    void ready(SelectionKey key);
  }

  private static final Logger LOG = LoggerFactory.getLogger(Reactor.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration GATHER_FOR = Duration.ofMillis(2);

  private final Selector selector = Selector.open();
  private final Thread thread = Threads.create("baton-reactor", this::loop);
  private final Runnable onTick;
  private final BooleanSupplier isSaturated;
  private volatile boolean stopped;

  /** {@code isSaturated} says whether new clients would only join a long queue. */
  public Reactor(Runnable onTick, BooleanSupplier isSaturated) throws IOException {
    this.isSaturated = isSaturated;
    this.onTick = onTick;
  }

  public void start() {
    thread.start();
  }

  SelectionKey register(SelectableChannel channel, int interest, Ready ready) throws IOException {
    channel.configureBlocking(false);
    SelectionKey key = channel.register(selector, interest, ready);
    if (interest != 0 && !Thread.currentThread().equals(thread)) {
      selector.wakeup();
    }
    return key;
  }

  /** Watches a channel again. */
  void watch(SelectionKey key, int interest) {
    try {
      key.interestOps(interest);
      selector.wakeup();
    } catch (CancelledKeyException closed) {
      // Whoever closed the channel has woken its owner.
    }
  }

  private void loop() {
    long nextTick = 0;
    while (!stopped) {
      try {
        if (isSaturated.getAsBoolean()) {
          // Taking arrivals in batches leaves more of the processor to those who are being served.
          LockSupport.parkNanos(GATHER_FOR.toNanos());
        }
        selector.select(Reactor::dispatch, TICK.toMillis());
        if (Ticks.now() >= nextTick) {
          nextTick = Ticks.after(Ticks.now(), TICK);
          onTick.run();
        }
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        LOG.error("The reactor hit an error and carries on.", e);
      }
    }
    Quietly.close(selector);
  }

  private static void dispatch(SelectionKey key) {
    try {
      ((Ready) key.attachment()).ready(key);
    } catch (CancelledKeyException closedMeanwhile) {
      // Nothing is left to do for it.
    }
  }

  public void stop() {
    stopped = true;
    selector.wakeup();
  }
}
