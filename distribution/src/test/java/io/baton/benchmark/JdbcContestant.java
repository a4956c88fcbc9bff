package io.baton.benchmark;

import io.baton.e2e.rig.Postgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** PostgreSQL's own driver, with no pool between. */
record JdbcContestant(String url) implements Contestant {
  @Override
  public Client client() {
    return new Client() {
      private Connection connection;
      private PreparedStatement one;

      private void connect() throws SQLException {
        if (connection == null) {
          connection = DriverManager.getConnection(url, Postgres.USER, Postgres.PASSWORD);
          one = connection.prepareStatement(Items.SELECT_ONE + "?");
        }
      }

      @Override
      public String selectOne(int id) throws SQLException {
        connect();
        one.setInt(1, id);
        try (ResultSet row = one.executeQuery()) {
          return row.next() ? row.getString(2) : null;
        }
      }

      @Override
      public void disconnect() throws SQLException {
        if (connection != null) {
          connection.close();
          connection = null;
        }
      }

      @Override
      public long fetchAll() throws SQLException {
        connect();
        long sum = 0;
        try (Statement statement = connection.createStatement();
            ResultSet rows = statement.executeQuery(Items.SELECT_ALL)) {
          while (rows.next()) {
            boolean whole = !rows.getString(2).isEmpty() && !rows.getString(3).isEmpty();
            sum += whole ? Long.parseLong(rows.getString(1)) : 0;
          }
        }
        return sum;
      }

      @Override
      public void close() throws SQLException {
        disconnect();
      }
    };
  }
}
