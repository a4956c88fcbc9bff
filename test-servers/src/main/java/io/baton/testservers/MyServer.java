package io.baton.testservers;

import ch.vorburger.exec.ManagedProcessException;
import java.io.IOException;
import java.nio.file.Path;

/** MariaDB or MySQL on a loopback port, with a database and an administrator who has a password. */
public interface MyServer {
  String USER = "tester";
  String PASSWORD = "Tester-9";

  /**
   * Whether {@code -Dbaton.test.mysqld} names a MySQL server program to test in MariaDB's place.
   */
  static boolean isMysql() {
    return System.getProperty("baton.test.mysqld") != null;
  }

  /** The server stops with the JVM. */
  static MyServer start(Path folder)
      throws IOException, InterruptedException, ManagedProcessException {
    return isMysql()
        ? new MysqlServer(Path.of(System.getProperty("baton.test.mysqld")), folder)
        : new MariadbServer(folder);
  }

  /** A table whose column {@code seq} runs through these numbers. */
  static String numbers(int first, int last) {
    String counted =
        "(with recursive n(seq) as (select %d union all select seq + 1 from n where seq < %d) select seq from n) n";
    return (isMysql() ? counted : "seq_%d_to_%d").formatted(first, last);
  }

  int port();

  String socketFile();

  default String connectString() {
    return "host=127.0.0.1;user=tester;password=Tester-9;db=baton;port=" + port();
  }
}
