package io.baton.dialect;

import io.baton.rudiments.Quietly;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Limits the time of a login. JDBC's own limit is one for the JVM, and many drivers ignore it. */
final class BoundedLogin {
  private BoundedLogin() {}

  static Connection within(int seconds, Callable<Connection> login) throws SQLException {
    var outcome = new CompletableFuture<Connection>();
    Thread thread = new Thread(() -> attempt(login, outcome), "baton-jdbc-login");
    thread.setDaemon(true);
    thread.start();
    // Not orTimeout: the JDK's thread for that would keep this plugin's class loader for good.
    try {
      return outcome.get(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      abandon(outcome);
      throw new SQLException("interrupted", e);
    } catch (TimeoutException e) {
      abandon(outcome);
      throw new SQLTimeoutException(
          "no answer within " + seconds + " s (the connecttimeout key)", "08001");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof SQLException refusal
          ? refusal
          : new SQLException("the driver failed with " + e.getCause());
    }
  }

  private static void abandon(CompletableFuture<Connection> outcome) {
    if (!outcome.cancel(false) && !outcome.isCompletedExceptionally()) {
      Quietly.close(outcome.join());
    }
  }

  private static void attempt(Callable<Connection> login, CompletableFuture<Connection> outcome) {
    try {
      Connection connection = login.call();
      if (!outcome.complete(connection)) {
        connection.close();
      }
    } catch (Exception | Error e) {
      outcome.completeExceptionally(e);
    }
  }
}
