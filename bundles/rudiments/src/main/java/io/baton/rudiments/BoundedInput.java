package io.baton.rudiments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads from any stream with limits on size and time. For one thread at a time. A thread of its own
 * reads a little ahead until {@link #close}, so nobody else may use the stream.
 */
public final class BoundedInput implements AutoCloseable {
  /** Why a read returned. */
  public enum Outcome {
    /** It got what it asked for. */
    COMPLETE,
    /** The stream ended first. */
    ENDED,
    /** It reached its size limit first. */
    TOO_LONG,
    TIMED_OUT
  }

  /** What a read got. Whatever the outcome, the next read goes on after these bytes. */
  public static final class Result {
    private final Outcome outcome;
    private final byte[] bytes;

    private Result(Outcome outcome, ByteArrayOutputStream bytes) {
      this.outcome = outcome;
      this.bytes = bytes.toByteArray();
    }

    public Outcome outcome() {
      return outcome;
    }

    public byte[] bytes() {
      return bytes.clone();
    }

    /** The bytes as {@link Utf8} decodes them. */
    public String text() {
      return Utf8.decode(bytes);
    }
  }

  private static final int CHUNK_BYTES = 8192;
  private static final int NO_ESCAPE = -1;

  private final InputStream stream;
  private final Thread reader;

  /** An empty chunk marks the end of the stream, or its failure. */
  private final BlockingQueue<ByteBuffer> chunks = new ArrayBlockingQueue<>(1);

  private volatile @Nullable IOException failure;
  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private boolean ended;
  private boolean started;

  public BoundedInput(InputStream stream) {
    this.stream = stream;
    reader = new Thread(this::readAhead, "baton-bounded-input");
    reader.setDaemon(true);
    reader.setContextClassLoader(null);
  }

  /** Reads exactly {@code count} bytes. */
  public Result read(int count, Duration timeout) throws IOException {
    var got = new ByteArrayOutputStream();
    long deadline = deadline(timeout);
    while (got.size() < count) {
      if (!fill(deadline)) {
        return new Result(ended ? Outcome.ENDED : Outcome.TIMED_OUT, got);
      }
      int length = Math.min(chunk.remaining(), count - got.size());
      byte[] part = new byte[length];
      chunk.get(part);
      got.writeBytes(part);
    }
    return new Result(Outcome.COMPLETE, got);
  }

  /** Reads to the end of the stream, which is {@link Outcome#COMPLETE}. */
  public Result readAll(int maxBytes, Duration timeout) throws IOException {
    return scan(new byte[0], NO_ESCAPE, maxBytes, timeout);
  }

  /** Reads up to and including a terminator. */
  public Result readUntil(String terminator, int maxBytes, Duration timeout) throws IOException {
    return scan(required(terminator), NO_ESCAPE, maxBytes, timeout);
  }

  /** The same, but the byte after {@code escape} is no part of a terminator. Escapes are kept. */
  public Result readUntil(String terminator, byte escape, int maxBytes, Duration timeout)
      throws IOException {
    return scan(required(terminator), Byte.toUnsignedInt(escape), maxBytes, timeout);
  }

  private static byte[] required(String terminator) {
    if (terminator.isEmpty()) {
      throw new IllegalArgumentException("The terminator is empty.");
    }
    return Utf8.encode(terminator);
  }

  private Result scan(byte[] terminator, int escape, int maxBytes, Duration timeout)
      throws IOException {
    var got = new ByteArrayOutputStream();
    byte[] tail = new byte[terminator.length];
    int plainBytes = 0;
    boolean escaped = false;
    long deadline = deadline(timeout);
    while (fill(deadline)) {
      if (got.size() >= maxBytes) {
        return new Result(Outcome.TOO_LONG, got);
      }
      byte next = chunk.get();
      got.write(next);
      if (escaped || Byte.toUnsignedInt(next) == escape) {
        escaped = !escaped;
        plainBytes = 0;
      } else if (tail.length > 0) {
        System.arraycopy(tail, 1, tail, 0, tail.length - 1);
        tail[tail.length - 1] = next;
        plainBytes++;
        if (plainBytes >= tail.length && Arrays.equals(tail, terminator)) {
          return new Result(Outcome.COMPLETE, got);
        }
      }
      if (tail.length > 0 && got.size() >= maxBytes) {
        return new Result(Outcome.TOO_LONG, got);
      }
    }
    Outcome atEnd = tail.length == 0 ? Outcome.COMPLETE : Outcome.ENDED;
    return new Result(ended ? atEnd : Outcome.TIMED_OUT, got);
  }

  private static long deadline(Duration timeout) {
    return System.nanoTime() + TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Whether a byte is at hand by the deadline. */
  private boolean fill(long deadline) throws IOException {
    if (!started) {
      started = true;
      reader.start();
    }
    if (!chunk.hasRemaining() && !ended) {
      try {
        ByteBuffer next = chunks.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (next != null) {
          chunk = next;
          ended = !next.hasRemaining();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted while waiting for input.");
      }
    }
    IOException cause = failure;
    if (ended && cause != null) {
      throw new IOException(cause.getMessage(), cause);
    }
    return chunk.hasRemaining();
  }

  private void readAhead() {
    try {
      try {
        while (true) {
          byte[] bytes = new byte[CHUNK_BYTES];
          int length = stream.read(bytes);
          if (length <= 0) {
            break;
          }
          chunks.put(ByteBuffer.wrap(bytes, 0, length));
        }
      } catch (IOException e) {
        failure = e;
      }
      chunks.put(ByteBuffer.allocate(0));
    } catch (InterruptedException closed) {
      // Nobody wants the rest.
    }
  }

  /** Closes the stream. */
  @Override
  public void close() {
    reader.interrupt();
    Quietly.close(stream);
  }
}
