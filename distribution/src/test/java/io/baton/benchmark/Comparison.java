package io.baton.benchmark;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs Baton and one other contestant in turn at a piece of work, and reports the ratio. */
final class Comparison {
  static final int ROUNDS = Integer.getInteger("baton.rounds", 5);
  static final Duration ROUND = Duration.ofSeconds(3);
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  /**
   * One round's rate, with the pooler's CPU time for each unit and the p99 latency; NaN if unknown.
   */
  record Sample(double rate, double cpuMicros, double p99Millis) {
    static Sample of(double rate) {
      return new Sample(rate, Double.NaN, Double.NaN);
    }
  }

  /** Does the work for about this long, and throws if an answer is wrong. */
  interface Round {
    Sample run(Duration span) throws Exception;
  }

  private final Report report;
  private final String work;
  private final String unit;
  private OptionalDouble goal = OptionalDouble.empty();
  private int rounds = ROUNDS;

  Comparison(Report report, String work, String unit) {
    this.report = report;
    this.work = work;
    this.unit = unit;
  }

  Comparison goal(double ratio) {
    goal = OptionalDouble.of(ratio);
    return this;
  }

  /** For a difference that is smaller than the noise of one round. */
  Comparison withMoreRounds() {
    rounds = 3 * ROUNDS;
    return this;
  }

  void run(Round baton, String peerName, Round peer) throws Exception {
    baton.run(WARM_UP);
    peer.run(WARM_UP);
    var own = new Sample[rounds];
    var peers = new Sample[rounds];
    for (int round = 0; round < rounds; round++) {
      if (round % 2 == 0) {
        own[round] = baton.run(ROUND);
        peers[round] = peer.run(ROUND);
      } else {
        peers[round] = peer.run(ROUND);
        own[round] = baton.run(ROUND);
      }
    }
    Spread ratio =
        Spread.of(IntStream.range(0, rounds).mapToDouble(i -> own[i].rate / peers[i].rate));
    report.rate(work, medians(own), peerName, medians(peers), ratio, goal);
  }

  private String medians(Sample[] samples) {
    double cpu = median(samples, Sample::cpuMicros);
    double p99 = median(samples, Sample::p99Millis);
    return String.format(Locale.ROOT, "%,.0f %s", median(samples, Sample::rate), unit)
        + (Double.isNaN(cpu) ? "" : String.format(Locale.ROOT, ", %,.0f µs", cpu))
        + (Double.isNaN(p99) ? "" : String.format(Locale.ROOT, ", p99 %.1f ms", p99));
  }

  private static double median(Sample[] samples, ToDoubleFunction<Sample> figure) {
    return Spread.of(Arrays.stream(samples).mapToDouble(figure)).median();
  }
}
