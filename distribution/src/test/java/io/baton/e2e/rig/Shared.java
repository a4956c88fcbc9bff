package io.baton.e2e.rig;

import io.baton.testservers.FirebirdServer;
import io.baton.testservers.MyServer;

/**
 * Servers that are started once for all the tests that neither stop nor reconfigure them. Tests
 * keep apart by the names of their tables.
 */
public final class Shared {
  private static MyServer mysql;
  private static Baton baton;

  private Shared() {}

  public static synchronized MyServer mysql() throws Exception {
    if (mysql == null) {
      mysql = MyServer.start(Scratch.folder("mysql"));
    }
    return mysql;
  }

  /**
   * Has the instances {@code sqlite}, {@code postgresql}, {@code mysql} and {@code firebird}. The
   * first listens on {@code sqlite.sock} too. {@code translating} has PostgreSQL's database, and
   * takes bind markers in any style.
   */
  public static synchronized Baton baton() throws Exception {
    if (baton == null) {
      var firebird = new FirebirdServer(Scratch.folder("firebird"));
      Runtime.getRuntime().addShutdownHook(new Thread(firebird::close));
      String pool = "connections=\"1\" maxconnections=\"8\"";
      String postgresql = Postgres.shared().database("shared");
      baton =
          new Baton()
              .sqlite("sqlite", pool + " socket=\"sqlite.sock\"")
              .instance("postgresql", "postgresql", postgresql, pool)
              .instance(
                  "translating", "postgresql", postgresql, pool + " translatebindvariables=\"yes\"")
              .instance("mysql", "mysql", mysql().connectString(), pool)
              .instance("firebird", "firebird", firebird.connectString(), pool)
              .serve();
    }
    return baton;
  }
}
