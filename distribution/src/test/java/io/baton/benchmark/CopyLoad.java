package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.benchmark.Comparison.Sample;
import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;

/** psql's COPY of one file into a table and out again. */
final class CopyLoad {
  static final int ROWS = 500_000;

  private interface Copy {
    /** Returns the nanoseconds that count. */
    long once() throws IOException;
  }

  private final Path folder = Scratch.folder("copy");

  CopyLoad(Pooler pooler) throws IOException {
    Files.write(
        folder.resolve("in"),
        IntStream.range(0, ROWS)
            .mapToObj(id -> id + "\titem number " + id + "\t" + id % 997 + ".25")
            .toList());
    pooler.psql(folder, "create unlogged table copied (id int, name text, price numeric(10, 2))");
  }

  Sample in(Pooler pooler, Duration span) throws IOException {
    return repeat(
        span,
        () -> {
          pooler.psql(folder, "truncate copied");
          return time(pooler, "\\copy copied from in");
        });
  }

  /** Comes after {@link #in}. */
  Sample out(Pooler pooler, Duration span) throws IOException {
    return repeat(
        span,
        () -> {
          long nanos = time(pooler, "\\copy copied to out");
          assertThat(Files.mismatch(folder.resolve("in"), folder.resolve("out"))).isNegative();
          return nanos;
        });
  }

  /** By psql's own clock, which leaves the login out. */
  private long time(Pooler pooler, String copy) throws IOException {
    String output = pooler.run(folder, "psql -X -c", "\\timing on", "-c", copy);
    assertThat(output).contains("COPY " + ROWS);
    return (long) (Outputs.number(output, "Time: ([\\d.]+) ms") * 1e6);
  }

  private static Sample repeat(Duration span, Copy copy) throws IOException {
    long nanos = 0;
    long rows = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < span.toNanos(); rows += ROWS) {
      nanos += copy.once();
    }
    return Sample.of(rows * 1e9 / nanos);
  }
}
