package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Sql;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Measures Baton beside direct JDBC and, given an install's path, SQL Relay. See
 * docs/performance.md.
 */
public final class Benchmark {
  private static final String POOL = "connections=\"16\" maxconnections=\"16\"";
  private static final int ROUNDS = 5;

  /** For a difference that is smaller than the noise of one round. */
  private static final int CLOSE_ROUNDS = 15;

  private static final Duration ROUND = Duration.ofSeconds(3);
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    try (var postgres = new Postgres();
        var baton = new Baton()) {
      String database = postgres.database("bench");
      baton.instance("bench", "postgresql", database, POOL).serve();
      try (RelayConnection setUp = baton.connect("bench")) {
        Sql.run(setUp, Workload.CREATE, "alter table items add primary key (id)", "vacuum analyze");
        System.out.printf(
            "PostgreSQL %s, Java %s, %d cores; %d rounds of %d s.%n%n",
            setUp.databaseVersion(),
            Runtime.version(),
            Runtime.getRuntime().availableProcessors(),
            ROUNDS,
            ROUND.toSeconds());
      }
      var contestants = new ArrayList<Contestant>();
      contestants.add(new RelayContestant("Baton", baton.port("bench")));
      contestants.add(
          new JdbcContestant(
              "Direct JDBC", "jdbc:postgresql://127.0.0.1:" + postgres.port() + "/bench"));
      try (var relay =
          arguments.length == 0
              ? null
              : new SqlRelayServer(Path.of(arguments[0]), database, POOL)) {
        if (relay != null) {
          contestants.add(new RelayContestant("SQL Relay", relay.port));
        }
        System.out.println(
            "| Work | Contestant | Median | Baton's ratio, median (range) |\n|---|---|---|---|");
        for (Workload workload : Workload.values()) {
          report(workload.title, workload, contestants, measure(workload, contestants, ROUNDS));
        }
      }
      measureModules(database);
    }
  }

  /** Both servers are new, so that neither has code compiled for other work. */
  private static void measureModules(String database) throws Exception {
    try (var plain = new Baton();
        var baton = new Baton()) {
      plain.instance("bench", "postgresql", database, POOL).serve();
      baton.instance("bench", "postgresql", database, POOL, ModuleLoad.TAGS).serve();
      try (RelayConnection probe = baton.connect("bench")) {
        assertThat(Sql.failure(probe, ModuleLoad.FORBIDDEN)).hasMessageContaining("filter");
      }
      List<Contestant> contestants =
          List.of(
              new RelayContestant("Baton", plain.port("bench")),
              new RelayContestant("Baton with modules", baton.port("bench")));
      report(
          "One-row select; `slowqueries` and 20 patterns",
          Workload.SELECT,
          contestants,
          measure(Workload.SELECT, contestants, CLOSE_ROUNDS));
    }
  }

  /** Rates by contestant and round. The order rotates, so that none always follows the same one. */
  private static double[][] measure(Workload workload, List<Contestant> contestants, int rounds)
      throws Exception {
    for (Contestant contestant : contestants) {
      workload.measure(contestant, WARM_UP);
    }
    double[][] rates = new double[contestants.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < contestants.size(); turn++) {
        int index = (round + turn) % contestants.size();
        rates[index][round] = workload.measure(contestants.get(index), ROUND);
      }
    }
    return rates;
  }

  private static void report(
      String title, Workload workload, List<Contestant> contestants, double[][] rates) {
    int rounds = rates[0].length;
    for (int i = 0; i < contestants.size(); i++) {
      double[] own = rates[i];
      double[] ratios =
          IntStream.range(0, rounds)
              .mapToDouble(round -> rates[0][round] / own[round])
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %,.0f %s | %s |%n",
          i == 0 ? title : "",
          contestants.get(i).name(),
          Arrays.stream(own).sorted().toArray()[rounds / 2],
          workload.unit,
          i == 0
              ? ""
              : String.format(
                  Locale.ROOT,
                  "%.2f (%.2f to %.2f)",
                  ratios[rounds / 2],
                  ratios[0],
                  ratios[rounds - 1]));
    }
  }
}
