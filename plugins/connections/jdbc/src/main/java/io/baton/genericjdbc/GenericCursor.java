package io.baton.genericjdbc;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.dialect.DialectCursor;
import io.baton.jdbc.FieldValue;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;

/** Tries standard JDBC first, and falls back on older ways where the driver lacks it. */
final class GenericCursor extends DialectCursor {
  private boolean triesJavaTime = true;

  GenericCursor(GenericConnection connection) {
    super(connection, Map.of());
  }

  @Override
  protected boolean hasJavaTime() {
    return triesJavaTime;
  }

  @Override
  protected void bindNull(PreparedStatement target, int index) throws SQLException {
    try {
      target.setNull(index, Types.NULL);
    } catch (SQLException needsAType) {
      target.setNull(index, target.getParameterMetaData().getParameterType(index));
    }
  }

  @Override
  protected void bindValue(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    try {
      super.bindValue(target, index, bind);
    } catch (SQLException e) {
      if (bind.type() != Bind.Type.DATE || !hasJavaTime()) {
        throw e;
      }
      withoutJavaTime(() -> super.bindValue(target, index, bind));
    }
  }

  @Override
  protected void read(ResultSet row, int index, int type, Column column, FieldValue into)
      throws SQLException, IOException {
    try {
      super.read(row, index, type, column, into);
    } catch (SQLException | AbstractMethodError e) {
      if (!isTemporal(type) || !hasJavaTime()) {
        throw e;
      }
      withoutJavaTime(() -> super.read(row, index, type, column, into));
    }
  }

  private interface Retry<X extends Exception> {
    void run() throws SQLException, X;
  }

  /** For this value alone, since the next may be one that the driver does convert. */
  private <X extends Exception> void withoutJavaTime(Retry<X> retry) throws SQLException, X {
    triesJavaTime = false;
    try {
      retry.run();
    } finally {
      triesJavaTime = true;
    }
  }
}
