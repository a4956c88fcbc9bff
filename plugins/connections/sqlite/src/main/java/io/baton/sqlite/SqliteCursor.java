package io.baton.sqlite;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.jdbc.FieldValue;
import io.baton.jdbc.JdbcCursor;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/** SQLite types values, not columns, so a column is described by its value in the first row. */
final class SqliteCursor extends JdbcCursor {
  private final SqliteConnection connection;
  private @Nullable SqliteText text;
  private boolean storesUtf8;

  SqliteCursor(SqliteConnection connection) {
    super(connection);
    this.connection = connection;
  }

  @Override
  protected String toDriverSql(String sql) throws BatonException {
    text = new SqliteText(sql, connection.syntax());
    return super.toDriverSql(text.sql);
  }

  @Override
  protected List<Integer> parameterIndexes(Bind bind, int arrival) throws BatonException {
    return requireNonNull(text).parameterIndexes(bind);
  }

  @Override
  public void executeQuery(String sql) throws BatonException {
    if (!onlyReads()) {
      connection.mayHaveChanged(requireNonNull(text).controlsTransaction);
    }
    try {
      super.executeQuery(sql);
    } catch (BatonException e) {
      // Some errors roll the transaction back.
      connection.mayHaveChanged(true);
      throw e;
    }
  }

  @Override
  protected Column describe(ResultSetMetaData metadata, int index, @Nullable ResultSet firstRow)
      throws SQLException, BatonException {
    int storageClass = Codes.SQLITE_NULL;
    if (firstRow != null) {
      storageClass = storageClass(firstRow, index);
      storesUtf8 = connection.storesUtf8();
    }
    String type =
        switch (storageClass) {
          case Codes.SQLITE_INTEGER -> "INTEGER";
          case Codes.SQLITE_FLOAT -> "FLOAT";
          case Codes.SQLITE_TEXT -> "STRING";
          case Codes.SQLITE_BLOB -> "BLOB";
          default -> "NULL";
        };
    return Column.of(metadata.getColumnLabel(index), type)
        .withFlag(
            Column.Flag.NULLABLE, metadata.isNullable(index) != ResultSetMetaData.columnNoNulls)
        .withTable(metadata.getTableName(index));
  }

  private static int storageClass(ResultSet row, int index) throws SQLException {
    return ((CoreStatement) row.getStatement())
        .pointer.safeRunInt((database, handle) -> database.column_type(handle, index - 1));
  }

  /** As bytes, SQLite gives its own text for a number, and text as stored, valid or not. */
  @Override
  protected void readField(ResultSet row, int index, Column column, FieldValue into)
      throws SQLException {
    if (storesUtf8) {
      into.setBytes(
          ((CoreStatement) row.getStatement())
              .pointer.<byte @Nullable [], SQLException>safeRun(
                  (database, handle) -> bytes(database, handle, index - 1, column)));
    } else if (storageClass(row, index) == Codes.SQLITE_BLOB) {
      into.setBytes(row.getBytes(index));
    } else {
      into.setText(row.getString(index));
    }
  }

  /** Asking for a value's type is worthwhile only in a column that began with a number. */
  private static byte @Nullable [] bytes(DB database, long handle, int at, Column column)
      throws SQLException {
    boolean beganWithNumber = column.type().equals("INTEGER") || column.type().equals("FLOAT");
    byte[] numeral =
        switch (beganWithNumber ? database.column_type(handle, at) : Codes.SQLITE_TEXT) {
          case Codes.SQLITE_INTEGER -> Numerals.of(database.column_long(handle, at));
          case Codes.SQLITE_FLOAT -> Numerals.of(database.column_double(handle, at));
          default -> null;
        };
    return numeral != null ? numeral : database.column_blob(handle, at);
  }

  /** SQLite has no date type, and the driver would store a number. */
  @Override
  protected void bind(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    super.bind(
        target, index, bind.type() == Bind.Type.DATE ? Bind.ofString("", bind.text()) : bind);
  }

  @Override
  protected boolean hasOutputParameters() {
    return false;
  }

  @Override
  protected boolean hasSeveralResults() {
    return false;
  }
}
