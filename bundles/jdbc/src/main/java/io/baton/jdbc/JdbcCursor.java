package io.baton.jdbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.Quietly;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** A {@link DatabaseCursor} over a prepared statement. */
@ConsumerType
public class JdbcCursor extends DatabaseCursor {
  private static final int FETCH_SIZE = 256;

  private final JdbcConnection connection;
  private String sql = "";
  private boolean onlyReads;
  private List<Bind> binds = List.of();
  private @Nullable PreparedStatement statement;
  private @Nullable ResultSet rows;
  private List<Column> columns = List.of();
  private long affectedRows = UNKNOWN_COUNT;
  private byte[][] row = new byte[0][];

  /** Whether {@link #rows} stands on a row that has not been fetched. */
  private boolean onUnreadRow;

  private @Nullable SpooledRows setAside;

  /** An error met while setting rows aside, which is due once they have been fetched. */
  private @Nullable BatonException errorAfterRows;

  public JdbcCursor(JdbcConnection connection) {
    this.connection = connection;
  }

  @Override
  public boolean supportsBinds() {
    return true;
  }

  @Override
  public void prepareQuery(String text) throws BatonException {
    closeStatement();
    onlyReads = Statements.onlyReads(text, connection.syntax());
    sql = toDriverSql(text);
  }

  /** The statement as the driver must be given it. Called once for each prepare. */
  protected String toDriverSql(String text) throws BatonException {
    if (!Utf8.isValid(text)) {
      throw new BatonException(
          ErrorNumbers.BAD_CHARACTERS, "The query is not valid UTF-8. Send it in that encoding.");
    }
    return text;
  }

  /** Whether the prepared statement is a query that changes nothing. */
  protected final boolean onlyReads() {
    return onlyReads;
  }

  @Override
  public void inputBinds(List<Bind> values) {
    binds = values;
  }

  @Override
  public void executeQuery(String text) throws BatonException {
    cleanUpData();
    try {
      connection.run(this::execute);
      if (rows != null && !onlyReads) {
        // The write is not over, nor committed, until its last row has been read.
        setRestAside();
        if (errorAfterRows != null) {
          throw errorAfterRows;
        }
      }
    } catch (BatonException e) {
      // Drivers differ in whether a statement survives an error.
      closeStatement();
      throw e;
    } finally {
      binds = List.of();
    }
  }

  private void execute(Connection jdbc) throws SQLException, BatonException {
    if (statement == null) {
      statement = jdbc.prepareStatement(sql);
      statement.setFetchSize(FETCH_SIZE);
      if (connection.queryTimeoutSeconds() > 0) {
        statement.setQueryTimeout(connection.queryTimeoutSeconds());
      }
    }
    PreparedStatement prepared = statement;
    prepared.clearParameters();
    for (Bind bind : binds) {
      for (int index : parameterIndexes(bind)) {
        bind(prepared, index, bind);
      }
    }
    if (!prepared.execute()) {
      affectedRows = prepared.getUpdateCount();
      return;
    }
    ResultSet result = prepared.getResultSet();
    rows = result;
    connection.trackRows(this, true);
    ResultSetMetaData metadata = result.getMetaData();
    var described = new ArrayList<Column>();
    int count = metadata.getColumnCount();
    onUnreadRow = result.next();
    for (int index = 1; index <= count; index++) {
      described.add(describe(metadata, index, onUnreadRow ? result : null));
    }
    columns = described;
    row = new byte[count][];
    if (!onUnreadRow) {
      closeRows();
    }
  }

  /** The parameters, counted from 1, that a bind is for. By default its name is its position. */
  protected List<Integer> parameterIndexes(Bind bind) throws BatonException {
    return List.of(bind.requiredPosition());
  }

  protected void bind(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    switch (bind.type()) {
      case NULL -> target.setNull(index, Types.NULL);
      case INTEGER -> target.setLong(index, bind.longValue());
      case DOUBLE -> target.setDouble(index, bind.doubleValue());
      case BLOB -> target.setBytes(index, bind.bytes());
      default -> {
        String text = bind.text();
        // Applications do bind binary data as strings, and a Java string would mangle it.
        if (Utf8.isValid(text)) {
          target.setString(index, text);
        } else {
          target.setBytes(index, bind.bytes());
        }
      }
    }
  }

  /**
   * Describes a column, counted from 1.
   *
   * @param firstRow the result on its first row, or null if it is empty
   */
  protected Column describe(ResultSetMetaData metadata, int index, @Nullable ResultSet firstRow)
      throws SQLException, BatonException {
    int precision = metadata.getPrecision(index);
    return Column.of(
            metadata.getColumnLabel(index),
            metadata.getColumnTypeName(index).toUpperCase(Locale.ROOT))
        .withSize(precision, precision, metadata.getScale(index))
        .withFlag(
            Column.Flag.NULLABLE, metadata.isNullable(index) != ResultSetMetaData.columnNoNulls)
        .withFlag(Column.Flag.AUTO_INCREMENT, metadata.isAutoIncrement(index))
        .withFlag(Column.Flag.BINARY, isBinary(metadata.getColumnType(index)))
        .withTable(Objects.requireNonNullElse(metadata.getTableName(index), ""));
  }

  private static boolean isBinary(int jdbcType) {
    return switch (jdbcType) {
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> true;
      default -> false;
    };
  }

  /** A field of the current row as clients get it: text in UTF-8, raw bytes, or null. */
  protected byte @Nullable [] readField(ResultSet result, int index, Column column)
      throws SQLException {
    if (column.is(Column.Flag.BINARY)) {
      return result.getBytes(index);
    }
    String text = result.getString(index);
    return text == null ? null : Utf8.encode(text);
  }

  @Override
  public long affectedRows() {
    return affectedRows;
  }

  @Override
  public List<Column> returnColumnInfo() {
    return columns;
  }

  @Override
  public boolean fetchRow() throws BatonException {
    if (setAside == null) {
      return fetchFromDriver();
    }
    try {
      if (setAside.next(row)) {
        return true;
      }
    } catch (IOException e) {
      throw spoolFailure(e);
    }
    if (errorAfterRows != null) {
      throw errorAfterRows;
    }
    return false;
  }

  private boolean fetchFromDriver() throws BatonException {
    ResultSet result = rows;
    try {
      if (result == null || !(onUnreadRow || result.next())) {
        closeRows();
        return false;
      }
      onUnreadRow = false;
      for (int i = 0; i < row.length; i++) {
        row[i] = readField(result, i + 1, columns.get(i));
      }
      return true;
    } catch (SQLException e) {
      closeRows();
      throw connection.translate(e);
    }
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    for (byte[] field : row) {
      if (field == null) {
        sink.nullField();
      } else {
        sink.field(field, 0, field.length);
      }
    }
  }

  final void setRestAside() throws BatonException {
    var spool = new SpooledRows();
    setAside = spool;
    try {
      long count = 0;
      while (fetchFromDriver()) {
        spool.add(row);
        count++;
      }
      affectedRows = onlyReads ? affectedRows : count;
    } catch (IOException e) {
      closeRows();
      errorAfterRows = spoolFailure(e);
    } catch (BatonException e) {
      errorAfterRows = e;
      if (e.isFatal()) {
        throw e;
      }
    }
  }

  private void closeRows() {
    if (rows != null) {
      Quietly.close(rows);
      rows = null;
      connection.trackRows(this, false);
    }
  }

  @Override
  public void cleanUpData() {
    closeRows();
    if (setAside != null) {
      setAside.close();
      setAside = null;
    }
    errorAfterRows = null;
    columns = List.of();
    affectedRows = UNKNOWN_COUNT;
  }

  private void closeStatement() {
    cleanUpData();
    Quietly.close(statement);
    statement = null;
  }

  @Override
  public void close() {
    closeStatement();
  }
}
