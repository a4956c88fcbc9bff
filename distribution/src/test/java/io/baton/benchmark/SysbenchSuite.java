package io.baton.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.benchmark.Comparison.Sample;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Programs;
import io.baton.e2e.rig.Scratch;
import io.baton.testkit.Prerequisites;
import io.baton.testservers.MariadbServer;
import java.time.Duration;

/** sysbench's point selects through Baton, in transaction mode, and straight to MariaDB. */
final class SysbenchSuite {
  private SysbenchSuite() {}

  static void run(Report report) throws Exception {
    Prerequisites.program("sysbench", "sysbench");
    try (var mariadb = new MariadbServer(Scratch.folder("mariadb"));
        var baton = new Baton()) {
      baton
          .instance(
              "bench",
              "mysql",
              mariadb.connectString(),
              "poolmode='transaction' connections='16'",
              "<listeners><listener protocol='mysql'/></listeners>")
          .serve();
      String direct = login(mariadb.port(), MariadbServer.USER, MariadbServer.PASSWORD);
      String pooled = login(baton.port("bench"), Baton.USER, Baton.PASSWORD);
      sysbench(direct + " prepare");
      new Comparison(report, "sysbench point selects, 16 clients", "queries/s")
          .goal(0.8)
          .run(span -> measure(pooled, span), "direct MariaDB", span -> measure(direct, span));
    }
  }

  private static String login(int port, String user, String password) {
    return "--mysql-host=127.0.0.1 --mysql-db=baton --mysql-port=%d --mysql-user=%s --mysql-password=%s"
        .formatted(port, user, password);
  }

  private static Sample measure(String login, Duration span) {
    String output = sysbench(login + " --threads=16 --time=" + span.toSeconds() + " run");
    assertThat(output).containsPattern("ignored errors: +0 ");
    return Sample.of(Outputs.number(output, "queries: +\\d+ +\\(([\\d.]+) per sec"));
  }

  private static String sysbench(String arguments) {
    return Programs.output(
        ("sysbench oltp_point_select --table-size=100000 " + arguments).split(" ", -1));
  }
}
