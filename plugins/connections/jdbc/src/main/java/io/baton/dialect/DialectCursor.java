package io.baton.dialect;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.OutputBind;
import io.baton.jdbc.FieldValue;
import io.baton.jdbc.JdbcCursor;
import io.baton.jdbc.JdbcValues;
import io.baton.rudiments.Lenient;
import io.baton.rudiments.SqlScanner;
import java.io.IOException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cursor of a {@link DialectConnection}, with a hook for each way in which drivers differ. */
public class DialectCursor extends JdbcCursor {
  /** Text that may be longer than this is streamed. */
  private static final int MAX_SHORT_TEXT = 32768;

  private static final Set<Integer> TEXT_TYPES =
      Set.of(Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR);
  private static final Set<Integer> LONG_TEXT_TYPES =
      Set.of(Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB);

  private final DialectConnection connection;
  private final Map<String, String> typeNames;
  private boolean isPlainQuery;
  private boolean asksForKeys;

  /** {@code typeNames} turns the driver's upper-case names into those that clients know. */
  public DialectCursor(DialectConnection connection, Map<String, String> typeNames) {
    super(connection);
    this.connection = connection;
    this.typeNames = typeNames;
  }

  /** Whether the driver takes and gives {@code java.time} values. */
  protected boolean hasJavaTime() {
    return true;
  }

  /** Whether this statement must reach the database as it is, not as a prepared one. */
  protected boolean runsUnprepared(String driverSql) {
    return false;
  }

  /** A client's NULL has no type, and many drivers refuse {@link Types#NULL}. */
  protected void bindNull(PreparedStatement target, int index) throws SQLException {
    target.setNull(index, Types.VARCHAR);
  }

  /** Whether the first word of a statement is one of these. */
  protected final boolean startsWithAny(String sql, String... words) {
    var scanner = new SqlScanner(sql, connection.syntax());
    scanner.nextCode();
    return scanner.isAny(List.of(words));
  }

  @Override
  protected String toDriverSql(String text) throws BatonException {
    isPlainQuery = PlainQueries.isPlain(text, connection.syntax());
    return super.toDriverSql(connection.clientCharset().decode(text));
  }

  @Override
  public void executeQuery(String text) throws BatonException {
    connection.willRun(isPlainQuery);
    super.executeQuery(text);
  }

  @Override
  protected PreparedStatement prepare(Connection jdbc, String driverSql, boolean asCall)
      throws SQLException, BatonException {
    asksForKeys =
        !asCall
            && connection.usesGeneratedKeys()
            && startsWithAny(driverSql, "insert")
            && !driverSql.toLowerCase(Locale.ROOT).contains("returning");
    PreparedStatement prepared;
    if (asksForKeys) {
      prepared = jdbc.prepareStatement(driverSql, Statement.RETURN_GENERATED_KEYS);
    } else if (!asCall && runsUnprepared(driverSql)) {
      prepared = Unprepared.of(jdbc, driverSql);
    } else {
      return super.prepare(jdbc, driverSql, asCall);
    }
    connection.limitTime(prepared);
    return prepared;
  }

  /** Asking for a further result would discard the keys. */
  @Override
  protected boolean hasSeveralResults() {
    return !asksForKeys;
  }

  @Override
  protected void executed(PreparedStatement prepared) throws SQLException {
    if (!asksForKeys) {
      return;
    }
    try (ResultSet keys = prepared.getGeneratedKeys()) {
      int column = keys != null && keys.next() ? keyColumn(keys.getMetaData()) : 0;
      for (boolean more = column > 0; more; more = keys.next()) {
        Lenient.number(String.valueOf(keys.getString(column))).ifPresent(connection::generated);
      }
    } catch (SQLException noKeys) {
      // The insert is done, so it must not seem to have failed.
      if (connection.isConnectionLost(noKeys)) {
        throw noKeys;
      }
    }
  }

  /** Some drivers return the whole row. 0 if no column is a key. */
  private static int keyColumn(ResultSetMetaData columns) throws SQLException {
    int count = columns.getColumnCount();
    for (int column = 1; count > 1 && column <= count; column++) {
      if (columns.isAutoIncrement(column)) {
        return column;
      }
    }
    return count == 1 ? 1 : 0;
  }

  @Override
  protected final void bind(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.NULL) {
      bindNull(target, index);
    } else {
      bindValue(target, index, connection.clientCharset().decode(bind));
    }
  }

  /** Binds anything but NULL. Text is UTF-8 by now. */
  protected void bindValue(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.DATE && !hasJavaTime()) {
      LegacyDates.bind(target, index, JdbcValues.temporal(bind));
    } else {
      JdbcValues.bind(target, index, bind);
    }
  }

  @Override
  protected Bind readOutput(CallableStatement call, int index, OutputBind output)
      throws SQLException, BatonException {
    if (output.type() == OutputBind.Type.DATE && !hasJavaTime()) {
      String text = call.getString(index);
      return text == null ? Bind.ofNull(output.name()) : Bind.ofString(output.name(), text);
    }
    return connection.clientCharset().encode(super.readOutput(call, index, output));
  }

  protected String typeName(String reported) {
    String bare = reported.replace(" IDENTITY", "");
    return typeNames.getOrDefault(bare, bare);
  }

  @Override
  protected Column describe(ResultSetMetaData metadata, int index, @Nullable ResultSet firstRow)
      throws SQLException, BatonException {
    Column reported = super.describe(metadata, index, firstRow);
    String type = typeName(reported.type());
    if (type.equals(reported.type())) {
      return reported;
    }
    Column renamed =
        Column.of(reported.name(), type)
            .withSize(reported.length(), reported.precision(), reported.scale())
            .withTable(reported.table());
    for (Column.Flag flag : Column.Flag.values()) {
      renamed = renamed.withFlag(flag, reported.is(flag));
    }
    return renamed;
  }

  @Override
  protected final void readField(ResultSet row, int index, Column column, FieldValue into)
      throws SQLException, IOException {
    read(row, index, row.getMetaData().getColumnType(index), column, into);
  }

  /** Reads a field of the given {@link Types} type, or of one of the vendor's own. */
  protected void read(ResultSet row, int index, int type, Column column, FieldValue into)
      throws SQLException, IOException {
    boolean isLong = column.precision() > MAX_SHORT_TEXT && streamsLongValues();
    if (LONG_TEXT_TYPES.contains(type) || (isLong && TEXT_TYPES.contains(type))) {
      connection.clientCharset().stream(row.getCharacterStream(index), into);
    } else if (TEXT_TYPES.contains(type)) {
      connection.clientCharset().write(row.getString(index), into);
    } else if (isTemporal(type) && !hasJavaTime()) {
      into.setText(LegacyDates.read(row, index, type));
    } else {
      JdbcValues.read(
          row, index, isLong && type == Types.VARBINARY ? Types.LONGVARBINARY : type, into);
    }
  }

  /** Whether the driver's plain string and binary types can be LOBs, as {@code varchar(max)} is. */
  protected boolean streamsLongValues() {
    return false;
  }

  protected static boolean isTemporal(int type) {
    return type == Types.DATE || type == Types.TIME || type == Types.TIMESTAMP;
  }
}
