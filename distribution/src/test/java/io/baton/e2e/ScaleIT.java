package io.baton.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Load;
import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.RawClient;
import io.baton.e2e.rig.Sql;
import java.util.ArrayList;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many clients and large results, in a heap of 128 MB. */
class ScaleIT {
  private static final int CROWD = 10_000;
  private static final int ROW_BYTES = 20_000;
  private static final int ROWS_IN_2_GB = (int) ((2L << 30) / ROW_BYTES + 1);

  private static Baton baton;

  @BeforeAll
  static void start() throws Exception {
    baton =
        new Baton()
            .instance(
                "postgresql", "postgresql", Postgres.shared().database("scale"), "connections='4'")
            .sqlite("sqlite", "connections='2'")
            .sqlite("crowded", "connections='1' logintimeout='120'")
            .serve("-Xmx128m", "-XX:+ExitOnOutOfMemoryError");
  }

  @AfterAll
  static void stop() {
    baton.close();
  }

  @Test
  void thousandClientsShareFourConnections() throws Exception {
    Set<String> backends = ConcurrentHashMap.newKeySet();
    new Load(
            100,
            1000,
            client -> {
              try (RelayConnection connection = baton.connect("postgresql");
                  RelayCursor cursor = connection.cursor()) {
                Sql.run(
                    connection, "begin", "create temp table mine as select " + client + " as i");
                cursor.prepare("select i * $1::int from mine").bind("1", 3);
                assertThat(Sql.rows(cursor.execute())).containsExactly("" + client * 3);
                backends.add(Sql.value(connection, "select pg_backend_pid()"));
              }
            })
        .join();
    assertThat(backends).hasSize(4);
  }

  @Test
  void tenThousandWaitingClientsNeedFewThreadsAndAreAllServed() throws Exception {
    var crowd = new ArrayList<RawClient>();
    try (RelayConnection holder = baton.connect("crowded")) {
      holder.ping();
      for (int i = 0; i < CROWD; i++) {
        crowd.add(new RawClient(baton.port("crowded")));
        if (i % 2 == 0) {
          crowd.get(i).send(RawClient.HELLO + RawClient.AUTH + "0007 0006");
        }
      }
      await()
          .atMost(Baton.PATIENCE)
          .until(() -> baton.shell("sessions").lines().count() > CROWD + 1);
      assertThat(baton.threadCount()).isLessThan(200);
      holder.endSession();
      for (int i = 0; i < CROWD; i += 2) {
        assertThat(crowd.get(i).rest()).isEqualTo("0001");
      }
    } finally {
      for (RawClient client : crowd) {
        client.close();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "postgresql | select generate_series(1, %d), repeat('x', %d)",
        "sqlite | with recursive n(i) as (select 1 union all select i + 1 from n where i < %d) select i, zeroblob(%d) from n"
      })
  void slowClientReadsTwoGigabytesWhileOthersAreServed(String instance, String query)
      throws Exception {
    try (RelayConnection slow = baton.connect(instance);
        RelayCursor cursor = slow.cursor()) {
      cursor.execute(query.formatted(ROWS_IN_2_GB, ROW_BYTES));
      long bytes = 0;
      for (int row = 1; cursor.next(); row++) {
        bytes += cursor.length(1);
        if (row % 20_000 == 1) {
          assertThat(cursor.getString(0)).isEqualTo("" + row);
          // The reader stands still until others have had their answers.
          new Load(
                  4,
                  100,
                  round ->
                      assertThat(baton.value(instance, "select " + round)).isEqualTo("" + round))
              .join();
          assertHeldBack(instance, row);
        }
      }
      assertThat(bytes).isGreaterThan(2L << 30);
    }
  }

  private static void assertHeldBack(String instance, int row) {
    if (instance.equals("postgresql") && row == 1) {
      String blocked =
          "select count(*) from pg_stat_activity where datname = 'scale' and wait_event = 'ClientWrite'";
      await().until(() -> Postgres.shared().admin(blocked).equals("1"));
    }
  }
}
