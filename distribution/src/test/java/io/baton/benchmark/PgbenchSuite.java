package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.benchmark.Comparison.Sample;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** pgbench and psql through Baton and through PgBouncer, both in transaction mode. */
final class PgbenchSuite {
  private static final int CONNECTIONS = 16;
  private static final String BALANCED =
      "select (select sum(abalance) from pgbench_accounts) = sum(delta) and (select sum(bbalance) from pgbench_branches) = sum(delta) from pgbench_history";

  private interface Load {
    Sample run(Pooler pooler, Duration span) throws IOException;
  }

  private final Report report;
  private final Pooler baton;
  private final Pooler bouncer;

  private PgbenchSuite(Report report, Pooler baton, Pooler bouncer) {
    this.report = report;
    this.baton = baton;
    this.bouncer = bouncer;
  }

  static void run(Report report, Postgres postgres) throws Exception {
    String string = postgres.database(Pooler.DATABASE);
    try (var baton = new Baton();
        var bouncer = new PgBouncer(postgres.port(), Pooler.DATABASE, CONNECTIONS)) {
      String pool = "poolmode='transaction' connections='" + CONNECTIONS + "'";
      baton
          .instance(
              "bench",
              "postgresql",
              string,
              pool,
              "<listeners><listener protocol='postgresql'/></listeners>")
          .serve();
      new PgbenchSuite(
              report,
              new Pooler(baton.port("bench"), baton.process()),
              new Pooler(bouncer.port, bouncer.process))
          .compareAll();
    }
  }

  private void compareAll() throws Exception {
    Path folder = Scratch.folder("pgbench");
    baton.run(folder, "pgbench -i -q -s 10");
    pgbench("select-only, simple", "-S");
    pgbench("select-only, extended", "-S -M extended");
    pgbench("select-only, a new connection each", "-S -C");
    pgbench("TPC-B", "-b tpcb-like");
    assertThat(baton.psql(folder, BALANCED)).isEqualTo("t\n");

    var copy = new CopyLoad(baton);
    compare("COPY in", "rows/s", copy::in);
    compare("COPY out", "rows/s", copy::out);

    new Comparison(report, "pgbench select-only, 1,000 clients", "tps")
        .goal(0.9)
        .run(
            span -> baton.selectsOf(1000, span),
            "Baton with 100 clients",
            span -> baton.selectsOf(100, span));
  }

  private void pgbench(String work, String options) throws Exception {
    compare("pgbench " + work, "tps", (pooler, span) -> pooler.pgbench(options, span));
  }

  private void compare(String work, String unit, Load load) throws Exception {
    new Comparison(report, work, unit)
        .goal(1)
        .run(span -> load.run(baton, span), "PgBouncer", span -> load.run(bouncer, span));
  }
}
