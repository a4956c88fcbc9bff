package io.baton.dialect.tds;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.OutputBind;
import io.baton.dialect.DriverSql;
import io.baton.dialect.NamedBindCursor;
import java.sql.CallableStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Runs Transact-SQL. */
public class TdsCursor extends NamedBindCursor {
  private static final Map<String, String> TYPE_NAMES =
      Map.ofEntries(
          Map.entry("INTEGER", "INT"),
          Map.entry("DATETIME2", "TIMESTAMP"),
          Map.entry("BIGDATETIME", "TIMESTAMP"),
          Map.entry("BIGTIME", "TIME"),
          Map.entry("SYSNAME", "VARCHAR"),
          Map.entry("UNICHAR", "NCHAR"),
          Map.entry("UNIVARCHAR", "NVARCHAR"),
          Map.entry("UNITEXT", "NTEXT"),
          Map.entry("UNSIGNED SMALLINT", "USHORT"),
          Map.entry("UNSIGNED INT", "UINT"),
          Map.entry("UNSIGNED BIGINT", "UBIGINT"));

  private final TdsConnection connection;

  public TdsCursor(TdsConnection connection) {
    super(connection, TYPE_NAMES);
    this.connection = connection;
  }

  @Override
  protected DriverSql plan(String sql, List<String> binds, boolean hasOutputs)
      throws BatonException {
    return TransactSql.plan(sql, binds, hasOutputs, connection.syntax());
  }

  /** A prepared statement is a procedure, at whose end #tables, SET options and USE are undone. */
  @Override
  protected boolean runsUnprepared(String driverSql) {
    return !hasParameters();
  }

  @Override
  protected void registerOutput(CallableStatement call, int index, OutputBind output)
      throws SQLException, BatonException {
    if (output.type() == OutputBind.Type.CURSOR) {
      throw new BatonException(
          ErrorNumbers.NOT_IMPLEMENTED,
          "This database has no cursor binds. Let the procedure select the rows.");
    }
    super.registerOutput(call, index, output);
  }
}
