package io.baton.benchmark;

import io.baton.client.RelayConnection;
import io.baton.e2e.rig.Baton;
import io.baton.e2e.rig.Sql;
import java.util.Locale;

/** The table that the workloads read, in each database's dialect. */
enum Items {
  POSTGRESQL(
      "PostgreSQL", "$1", "generate_series(1, %d) seq", "'item number ' || seq", "vacuum analyze"),
  MYSQL("MariaDB", "?", "seq_1_to_%d", "concat('item number ', seq)", "analyze table items"),
  SQLITE(
      "SQLite",
      ":1",
      "(with recursive n(seq) as (select 1 union all select seq + 1 from n where seq < %d) select seq from n)",
      "'item number ' || seq",
      "analyze");

  static final int ROWS = 100_000;
  static final String POOL = "connections='16' maxconnections='16'";
  static final String SELECT_ALL = "select id, name, price from items";
  static final String SELECT_ONE = SELECT_ALL + " where id = ";

  final String database;
  final String marker;
  private final String numbers;
  private final String name;
  private final String analyze;

  Items(String database, String marker, String numbers, String name, String analyze) {
    this.database = database;
    this.marker = marker;
    this.numbers = numbers;
    this.name = name;
    this.analyze = analyze;
  }

  String dbase() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Starts Baton with the instance "bench", and makes the table through it. */
  void serve(Baton baton, String connectString) throws Exception {
    baton.instance("bench", dbase(), connectString, POOL).serve();
    try (RelayConnection setUp = baton.connect("bench")) {
      Sql.run(
          setUp,
          "create table items (id integer primary key, name varchar(40), price numeric(10, 2))",
          "insert into items select seq, %s, round(seq * 0.37, 2) from %s"
              .formatted(name, numbers.formatted(ROWS)),
          analyze);
    }
  }
}
