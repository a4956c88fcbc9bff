package io.baton.e2e.live;

import static io.baton.e2e.live.Route.column;
import static io.baton.e2e.live.Route.run;

import io.baton.e2e.rig.Postgres;
import io.baton.e2e.rig.Shared;
import io.baton.testservers.MyServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** The database of one instance, with a table {@code marks}, seen over a direct connection. */
record Database(String dbase, String connectString, Connection direct) {
  static Database create(String dbase, String name) throws Exception {
    Database made = dbase.equals("postgresql") ? postgresql(name) : mysql(name);
    run(made.direct, "create table marks (id integer primary key, hits integer default 0)");
    return made;
  }

  private static Database postgresql(String name) throws Exception {
    String string = Postgres.shared().database(name);
    String url =
        "jdbc:postgresql://127.0.0.1:%d/%s?socketTimeout=30"
            .formatted(Postgres.shared().port(), name);
    return new Database(
        "postgresql", string, DriverManager.getConnection(url, Postgres.USER, Postgres.PASSWORD));
  }

  private static Database mysql(String name) throws Exception {
    MyServer server = Shared.mysql();
    String url = "jdbc:mariadb://127.0.0.1:" + server.port() + "/?socketTimeout=30000";
    Connection direct = DriverManager.getConnection(url, MyServer.USER, MyServer.PASSWORD);
    run(direct, "create database " + name);
    run(direct, "use " + name);
    return new Database("mysql", server.connectString().replace("db=baton", "db=" + name), direct);
  }

  /** The database's own ids of the pool's connections. */
  List<String> backends() throws SQLException {
    return backends("true");
  }

  boolean isSleeping() throws SQLException {
    return !backends(isMysql() ? "state = 'User sleep'" : "wait_event = 'PgSleep'").isEmpty();
  }

  private List<String> backends(String condition) throws SQLException {
    String others =
        isMysql()
            ? "select id from information_schema.processlist"
                + " where db = database() and id <> connection_id()"
            : "select pid from pg_stat_activity where datname = current_database()"
                + " and backend_type = 'client backend' and pid <> pg_backend_pid()";
    return column(direct, others + " and " + condition + " order by 1");
  }

  /** Runs for a minute, and fails if it is cancelled. */
  String sleep() {
    return isMysql()
        ? "select 1 from " + MyServer.numbers(1, 2) + " where sleep(30) = 0"
        : "select pg_sleep(60)";
  }

  List<String> marks() throws SQLException {
    return column(direct, "select id from marks order by id");
  }

  private boolean isMysql() {
    return dbase.equals("mysql");
  }
}
