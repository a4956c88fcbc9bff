package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Sizes;
import java.util.stream.IntStream;

/** Shows what ten times the input costs, in 128 MB of heap. */
final class ScalingSuite {
  private static final int MIB = 1 << 20;
  private static final int REPEATS = 5;

  private interface Sender {
    int send(Baton baton, String instance, int bytes) throws Exception;
  }

  private ScalingSuite() {}

  static void run(Report report) throws Exception {
    try (Baton baton = Sizes.server("scaling")) {
      for (String instance : Sizes.INSTANCES) {
        measure(report, "a query", baton, instance, Sizes::lengthOfLiteral);
        measure(report, "a bound value", baton, instance, Sizes::lengthOfValue);
      }
    }
  }

  private static void measure(
      Report report, String what, Baton baton, String instance, Sender sender) throws Exception {
    double[][] millis = new double[2][REPEATS];
    // The first two rounds warm up.
    for (int round = -2; round < REPEATS; round++) {
      for (int size = 0; size < 2; size++) {
        int bytes = size == 0 ? MIB : 10 * MIB;
        long start = System.nanoTime();
        assertThat(sender.send(baton, instance, bytes)).isEqualTo(bytes);
        millis[size][Math.max(round, 0)] = (System.nanoTime() - start) / 1e6;
      }
    }
    Spread ratio =
        Spread.of(IntStream.range(0, REPEATS).mapToDouble(i -> millis[1][i] / millis[0][i]));
    report.cost(
        "Time for " + what + " of 10 MiB over 1 MiB, " + instance,
        ratio.format("%.1f"),
        "about 10");
  }
}
