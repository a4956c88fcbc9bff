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
    try {
      return outcome.orTimeout(seconds, TimeUnit.SECONDS).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      if (!outcome.cancel(false) && !outcome.isCompletedExceptionally()) {
        Quietly.close(outcome.join());
      }
      throw new SQLException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw new SQLTimeoutException(
            "no answer within " + seconds + " s (the connecttimeout key)", "08001");
      }
      throw e.getCause() instanceof SQLException refusal
          ? refusal
          : new SQLException("the driver failed with " + e.getCause());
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
