package io.baton.oracle;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.dialect.DriverSql;
import io.baton.dialect.NamedBindCursor;
import io.baton.jdbc.FieldValue;
import io.baton.rudiments.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;

/** Runs SQL and PL/SQL. */
final class OracleCursor extends NamedBindCursor {
  /** From {@code oracle.jdbc.OracleTypes}. */
  private static final int TIMESTAMP_WITH_ZONE = -101;

  private static final int TIMESTAMP_WITH_LOCAL_ZONE = -102;
  private static final int BFILE = -13;

  private static final Map<String, String> TYPE_NAMES =
      Map.of(
          "LONG RAW", "LONG_RAW",
          "NVARCHAR2", "NVARCHAR",
          "NCLOB", "CLOB",
          "BINARY_FLOAT", "FLOAT",
          "BINARY_DOUBLE", "DOUBLE",
          "TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ",
          "TIMESTAMP WITH LOCAL TIME ZONE", "TIMESTAMPTZ",
          "INTERVALDS", "INTERVAL",
          "INTERVALYM", "INTERVAL",
          "SYS.XMLTYPE", "XML");

  OracleCursor(OracleConnection connection) {
    super(connection, TYPE_NAMES);
  }

  @Override
  protected DriverSql plan(String sql, List<String> binds, boolean hasOutputs) {
    return OracleSql.plan(sql, binds, hasOutputs);
  }

  /** Prepared, a trigger's {@code :new} would count as a bind. */
  @Override
  protected boolean runsUnprepared(String driverSql) {
    return !hasParameters() && startsWithAny(driverSql, "create", "alter");
  }

  @Override
  protected PreparedStatement prepare(Connection jdbc, String driverSql, boolean asCall)
      throws SQLException, BatonException {
    PreparedStatement prepared = super.prepare(jdbc, driverSql, asCall);
    if (runsUnprepared(driverSql)) {
      // Braces in a stored Java source are not JDBC escapes.
      prepared.setEscapeProcessing(false);
    }
    return prepared;
  }

  /** As real LOBs, so that PL/SQL picks the right overload and an empty one is not NULL. */
  @Override
  protected void bindValue(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.BLOB) {
      target.setBlob(index, new ByteArrayInputStream(bind.bytes()), bind.bytes().length);
    } else if (bind.type() == Bind.Type.CLOB && Utf8.isValid(bind.text())) {
      String text = bind.text();
      target.setClob(index, new StringReader(text), text.length());
    } else {
      super.bindValue(target, index, bind);
    }
  }

  @Override
  protected void read(ResultSet row, int index, int type, Column column, FieldValue into)
      throws SQLException, IOException {
    int standardType =
        switch (type) {
          case TIMESTAMP_WITH_ZONE, TIMESTAMP_WITH_LOCAL_ZONE -> Types.TIMESTAMP_WITH_TIMEZONE;
          case BFILE -> Types.LONGVARBINARY;
          default -> type;
        };
    super.read(row, index, standardType, column, into);
  }
}
