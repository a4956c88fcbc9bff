package io.baton.sap;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.OutputBind;
import io.baton.dialect.tds.TdsConnection;
import io.baton.dialect.tds.TdsCursor;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;

/** Keeps to JDBC 3, which is all that jTDS has. */
final class SapCursor extends TdsCursor {
  SapCursor(SapConnection connection) {
    super(connection);
  }

  @Override
  protected boolean hasJavaTime() {
    return false;
  }

  @Override
  protected void bindValue(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.DATE) {
      // jTDS passes a Timestamp through the JVM's zone, even when it is given a calendar.
      target.setString(index, TdsConnection.dateText(bind));
    } else {
      super.bindValue(target, index, bind);
    }
  }

  /** jConnect has no BLOB or CLOB parameters unless LOB locators are switched on. */
  @Override
  protected void registerOutput(CallableStatement call, int index, OutputBind output)
      throws SQLException, BatonException {
    switch (output.type()) {
      case BLOB -> call.registerOutParameter(index, Types.VARBINARY);
      case CLOB -> call.registerOutParameter(index, Types.VARCHAR);
      default -> super.registerOutput(call, index, output);
    }
  }
}
