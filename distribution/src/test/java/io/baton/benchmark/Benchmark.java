package io.baton.benchmark;

import io.baton.e2e.rig.Postgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.util.Throwables;
import org.opentest4j.TestAbortedException;

/** Measures Baton beside whichever peers are installed. See docs/performance.md. */
public final class Benchmark {
  private static final List<String> SUITES =
      List.of("sqlrelay", "pgbench", "sysbench", "modules", "jdbc", "idle", "start", "scaling");

  private Benchmark() {}

  /** Takes the names of suites, all by default, and the path of a SQL Relay install. */
  public static void main(String[] arguments) throws Exception {
    List<String> named = Stream.of(arguments).filter(SUITES::contains).toList();
    Optional<Path> install =
        Stream.of(arguments).filter(each -> !SUITES.contains(each)).map(Path::of).findAny();
    if (install.isPresent() && !Files.isExecutable(install.get().resolve("bin/sqlr-start"))) {
      throw new IllegalArgumentException(
          install.get() + " is neither a SQL Relay install nor one of " + SUITES);
    }
    Path folder = Path.of(System.getProperty("baton.tarball")).resolveSibling("benchmark");
    var report = new Report();
    int exit = 0;
    try (var postgres = new Postgres()) {
      String setting =
          "PostgreSQL %s, Java %s, %d cores; %d rounds of %d s."
              .formatted(
                  postgres.admin("show server_version"),
                  Runtime.version(),
                  Runtime.getRuntime().availableProcessors(),
                  Comparison.ROUNDS,
                  Comparison.ROUND.toSeconds());
      System.out.println(setting);
      for (String suite : named.isEmpty() ? SUITES : named) {
        try {
          run(suite, report, postgres, install);
        } catch (TestAbortedException missing) {
          System.err.println("The " + suite + " suite is left out. " + missing.getMessage());
        } catch (Exception | AssertionError failure) {
          System.err.println(
              "The " + suite + " suite has failed. " + Throwables.getStackTrace(failure));
          exit = 1;
        }
      }
      report.write(folder, setting);
    }
    System.out.println("The tables and the chart are in " + folder);
    // The shared databases stop in shutdown hooks, and their threads would keep the JVM alive.
    System.exit(exit);
  }

  private static void run(String suite, Report report, Postgres postgres, Optional<Path> install)
      throws Exception {
    switch (suite) {
      case "sqlrelay" ->
          new SqlRelaySuite(
                  report,
                  install.orElseThrow(() -> new TestAbortedException("Name a SQL Relay install.")))
              .run(postgres);
      case "pgbench" -> PgbenchSuite.run(report, postgres);
      case "sysbench" -> SysbenchSuite.run(report);
      case "modules" -> JavaClientSuite.runWithModules(report, postgres);
      case "jdbc" -> JavaClientSuite.runBesideJdbc(report, postgres);
      case "idle" -> IdleSuite.run(report, postgres);
      case "start" -> StartSuite.run(report, postgres);
      default -> ScalingSuite.run(report);
    }
  }
}
