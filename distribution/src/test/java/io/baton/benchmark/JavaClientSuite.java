package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Sql;

/** Baton's Java client on PostgreSQL: beside direct JDBC, and with modules. */
final class JavaClientSuite {
  private JavaClientSuite() {}

  static void runBesideJdbc(Report report, Postgres postgres) throws Exception {
    try (var baton = new Baton()) {
      Items.POSTGRESQL.serve(baton, postgres.database("bench"));
      var pooled = new RelayContestant(baton.port("bench"));
      var direct = new JdbcContestant("jdbc:postgresql://127.0.0.1:" + postgres.port() + "/bench");
      for (Workload workload : Workload.values()) {
        new Comparison(report, "Java client: " + workload.title, workload.unit)
            .run(workload.by(pooled), "direct JDBC", workload.by(direct));
      }
    }
  }

  /** Both servers are new, so that neither has code compiled for other work. */
  static void runWithModules(Report report, Postgres postgres) throws Exception {
    String database = postgres.database("modules");
    try (var plain = new Baton();
        var baton = new Baton()) {
      Items.POSTGRESQL.serve(plain, database);
      baton.instance("bench", "postgresql", database, Items.POOL, ModuleLoad.TAGS).serve();
      try (RelayConnection probe = baton.connect("bench")) {
        assertThat(Sql.failure(probe, ModuleLoad.FORBIDDEN)).hasMessageContaining("filter");
      }
      new Comparison(report, "Select with slowqueries and 20 patterns", Workload.SELECT.unit)
          .goal(0.95)
          .withMoreRounds()
          .run(
              Workload.SELECT.by(new RelayContestant(baton.port("bench"))),
              "Baton without modules",
              Workload.SELECT.by(new RelayContestant(plain.port("bench"))));
    }
  }
}
