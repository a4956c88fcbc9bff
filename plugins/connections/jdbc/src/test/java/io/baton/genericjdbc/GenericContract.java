package io.baton.genericjdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.baton.core.connection.Connector;
import io.baton.dialect.TestSurroundings;
import io.baton.testkit.ConnectorContract;
import io.baton.testkit.TestSession;
import java.sql.Driver;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The contract for the generic connector over one in-process driver. */
abstract class GenericContract extends ConnectorContract {
  private final InProcessDatabases inProcess = new InProcessDatabases();

  abstract Driver driver();

  @Override
  protected Connector connector() {
    Driver driver = driver();
    inProcess.keepOnlyThoseOf(List.of(driver));
    return tag -> new GenericConnection(TestSurroundings.of(driver), tag, inProcess);
  }

  @AfterEach
  void closeDatabases() {
    inProcess.keepOnlyThoseOf(List.of());
  }

  @Test
  void anInMemoryDatabaseOutlivesItsOnlyConnection() throws Exception {
    TestSession only = logIn();
    only.execute("create table baton_kept (id integer)");
    only.execute("insert into baton_kept values (7)");
    only.reset();
    only.connection().logOut();

    TestSession next = logIn();
    assertThat(next.value("select id from baton_kept")).isEqualTo("7");
    next.execute("drop table baton_kept");
  }
}
