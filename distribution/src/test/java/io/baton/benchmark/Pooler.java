package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.benchmark.Comparison.Sample;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A running pooler for PostgreSQL's protocol, and the load of PostgreSQL's own programs on it. */
record Pooler(int port, Process process) {
  static final String DATABASE = "pgbench";

  /** About what one second holds, for runs that are bounded by count. */
  private static final int TRANSACTIONS_A_SECOND = 10_000;

  Sample pgbench(String options, Duration span) throws IOException {
    Path folder = Scratch.folder("pgbench");
    Duration cpuBefore = cpuTime();
    String output =
        load(folder, "-c 64 -l --sampling-rate 0.1 -T " + span.toSeconds() + " " + options);
    double micros = cpuTime().minus(cpuBefore).toNanos() / 1e3;
    double done = Outputs.number(output, "actually processed: (\\d+)");
    return new Sample(rate(output), micros / done, p99Millis(folder));
  }

  /** Bounded by count, since pgbench's time limit would run out during so many logins. */
  Sample selectsOf(int clients, Duration span) throws IOException {
    long each = TRANSACTIONS_A_SECOND * span.toSeconds() / clients;
    return Sample.of(rate(load(Scratch.folder("pgbench"), "-S -c " + clients + " -t " + each)));
  }

  private String load(Path folder, String options) throws IOException {
    String output = run(folder, "pgbench -n -j 2 " + options);
    assertThat(output).doesNotContain("abort").doesNotContainPattern("failed transactions: [1-9]");
    return output;
  }

  private Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  private static double rate(String output) {
    return Outputs.number(output, "tps = ([\\d.]+)");
  }

  private static double p99Millis(Path logs) throws IOException {
    var micros = new ArrayList<Long>();
    try (Stream<Path> files = Files.list(logs)) {
      for (Path file : files.toList()) {
        Files.readAllLines(file).forEach(line -> micros.add(Long.valueOf(line.split(" ", -1)[2])));
      }
    }
    Collections.sort(micros);
    return micros.get(micros.size() * 99 / 100) / 1e3;
  }

  String psql(Path folder, String command) throws IOException {
    return run(folder, "psql -XAt -c", command);
  }

  String run(Path folder, String words, String... more) throws IOException {
    var command = new ArrayList<>(List.of(words.split(" ", -1)));
    command.addAll(List.of(more));
    command.set(0, Postgres.program(command.get(0)));
    Programs.Outcome outcome =
        Programs.run(Postgres.client(command, port, DATABASE).directory(folder.toFile()));
    assertThat(outcome.exit()).as(outcome.output()).isZero();
    return outcome.output();
  }
}
