package io.baton.dialect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;

/** A plain statement in the guise of a prepared one that has no parameters. */
final class Unprepared {
  private Unprepared() {}

  static PreparedStatement of(Connection connection, String sql) throws SQLException {
    Statement statement = connection.createStatement();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == PreparedStatement.class) {
            return switch (method.getName()) {
              case "execute" -> statement.execute(sql);
              case "clearParameters" -> true;
              default -> throw new SQLFeatureNotSupportedException("It has no parameters.");
            };
          }
          try {
            return method.invoke(statement, arguments);
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        };
    return (PreparedStatement)
        Proxy.newProxyInstance(
            Unprepared.class.getClassLoader(), new Class<?>[] {PreparedStatement.class}, handler);
  }
}
