package io.baton.benchmark;

import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Scratch;
import io.baton.testservers.MariadbServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Baton beside SQL Relay, both under SQL Relay's own C++ client. */
final class SqlRelaySuite {
  private static final Map<Workload, Double> GOALS_ON_POSTGRESQL =
      Map.of(Workload.SELECT, 4.0, Workload.CYCLE, 6.0, Workload.FETCH, 1.5);

  private final Report report;
  private final Path install;
  private final StockClient client;

  SqlRelaySuite(Report report, Path install) throws IOException {
    this.report = report;
    this.install = install;
    client = new StockClient(install);
  }

  void run(Postgres postgres) throws Exception {
    compare(Items.POSTGRESQL, postgres.database("stock"));
    try (var mariadb = new MariadbServer(Scratch.folder("mariadb"))) {
      compare(Items.MYSQL, mariadb.connectString());
    }
    compare(Items.SQLITE, "db=" + Scratch.folder("sqlite").resolve("items.db"));
  }

  private void compare(Items items, String connectString) throws Exception {
    try (var baton = new Baton()) {
      items.serve(baton, connectString);
      try (var relay = new SqlRelayServer(install, items.dbase(), connectString, Items.POOL)) {
        for (Workload workload : Workload.values()) {
          new Comparison(report, items.database + ": " + workload.title, workload.unit)
              .goal(items == Items.POSTGRESQL ? GOALS_ON_POSTGRESQL.get(workload) : 1)
              .run(
                  span -> client.measure(workload, items, baton.port("bench"), span),
                  "SQL Relay",
                  span -> client.measure(workload, items, relay.port, span));
        }
      }
    }
  }
}
