package io.baton.relay;

import io.baton.client.BindValue;
import io.baton.client.OutputType;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DatabaseCursor;
import io.baton.core.connection.DateValue;
import io.baton.core.connection.OutputBind;
import io.baton.core.connection.RowSink;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A cursor of the other instance. Rows arrive {@code fetchatonce} at a time. */
final class RouterCursor extends DatabaseCursor {
  private final RouterConnection connection;
  private final RelayCursor cursor;
  private boolean hasResult;

  RouterCursor(RouterConnection connection, RelayCursor cursor) {
    this.connection = connection;
    this.cursor = cursor;
  }

  @Override
  public void prepareQuery(String sql) {
    cursor.prepareEncoded(Utf8.encode(sql));
  }

  @Override
  public boolean supportsBinds() {
    return true;
  }

  @Override
  public void inputBinds(List<Bind> binds) throws BatonException {
    cursor.clearBinds();
    for (Bind bind : binds) {
      cursor.bind(bind.name(), value(bind));
    }
  }

  @Override
  public void outputBinds(List<OutputBind> outputs) throws BatonException {
    for (OutputBind output : outputs) {
      if (output.input().isPresent()) {
        cursor.bindInputOutput(output.name(), value(output.input().get()), output.capacity());
      } else {
        cursor.bindOutput(output.name(), type(output), output.capacity());
      }
    }
  }

  private static OutputType type(OutputBind output) {
    return switch (output.type()) {
      case STRING -> OutputType.TEXT;
      case INTEGER -> OutputType.INTEGER;
      case DOUBLE -> OutputType.DECIMAL;
      case DATE -> OutputType.TIMESTAMP;
      case BLOB -> OutputType.BLOB;
      case CLOB -> OutputType.CLOB;
      case CURSOR -> OutputType.CURSOR;
    };
  }

  private static BindValue value(Bind bind) throws BatonException {
    try {
      return switch (bind.type()) {
        case NULL -> BindValue.NULL;
        case INTEGER -> BindValue.integer(bind.longValue());
        case DOUBLE ->
            BindValue.decimal(
                bind.doubleValue(), Math.max(bind.precision(), 0), Math.max(bind.scale(), 0));
        case BLOB -> BindValue.blob(bind.bytes());
        case DATE -> date(bind.date());
        case CLOB ->
            Utf8.isValid(bind.text())
                ? BindValue.clob(bind.text())
                : BindValue.encodedText(bind.bytes());
        case ARRAY ->
            Utf8.isValid(bind.text())
                ? BindValue.array(bind.text())
                : BindValue.encodedText(bind.bytes());
        default -> BindValue.encodedText(bind.bytes());
      };
    } catch (IllegalArgumentException e) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "The bind '" + bind.name() + "' cannot be passed on: " + e.getMessage(),
          null,
          e);
    }
  }

  private static BindValue date(DateValue date) {
    return BindValue.dateParts(
        date.year(),
        date.month(),
        date.day(),
        date.hour(),
        date.minute(),
        date.second(),
        date.microsecond(),
        date.timeZone(),
        date.negative());
  }

  @Override
  public void executeQuery(String sql) throws BatonException {
    hasResult = false;
    try {
      connection.remote().tell(client -> cursor.execute());
    } catch (BatonException e) {
      if (!e.isFatal()) {
        connection.statementEnded(/* failed= */ true);
      }
      throw e;
    }
    connection.statementEnded(/* failed= */ false);
    hasResult = true;
  }

  @Override
  public long totalRows() {
    return hasResult ? cursor.totalRows().orElse(UNKNOWN_COUNT) : UNKNOWN_COUNT;
  }

  @Override
  public long affectedRows() {
    return hasResult ? cursor.affectedRows().orElse(UNKNOWN_COUNT) : UNKNOWN_COUNT;
  }

  @Override
  public Optional<Bind> outputValue(OutputBind output) {
    byte[] value = cursor.outputBytes(output.name());
    return Optional.of(
        value == null
            ? Bind.ofNull(output.name())
            : Bind.ofBytes(output.name(), Bind.Type.STRING, value));
  }

  @Override
  public Optional<DatabaseCursor> outputCursor(OutputBind output) throws BatonException {
    var opened =
        new RouterCursor(
            connection, connection.remote().ask(client -> cursor.outputCursor(output.name())));
    opened.hasResult = true;
    return Optional.of(opened);
  }

  @Override
  public List<Column> returnColumnInfo() {
    return hasResult ? cursor.columns().stream().map(RouterCursor::column).toList() : List.of();
  }

  private static Column column(io.baton.client.Column column) {
    return Column.of(column.name(), column.type())
        .withSize((int) column.length(), (int) column.precision(), (int) column.scale())
        .withTable(column.table())
        .withFlag(Column.Flag.NULLABLE, column.isNullable())
        .withFlag(Column.Flag.PRIMARY_KEY, column.isPrimaryKey())
        .withFlag(Column.Flag.UNIQUE, column.isUnique())
        .withFlag(Column.Flag.PART_OF_KEY, column.isPartOfKey())
        .withFlag(Column.Flag.UNSIGNED, column.isUnsigned())
        .withFlag(Column.Flag.ZERO_FILLED, column.isZeroFilled())
        .withFlag(Column.Flag.BINARY, column.isBinary())
        .withFlag(Column.Flag.AUTO_INCREMENT, column.isAutoIncrement());
  }

  @Override
  public boolean fetchRow() throws BatonException {
    return hasResult && connection.remote().ask(client -> cursor.next());
  }

  @Override
  public void returnRow(RowSink sink) throws IOException {
    for (int i = 0; i < cursor.columnCount(); i++) {
      byte[] value = cursor.getBytes(i);
      if (value == null) {
        sink.nullField();
      } else {
        sink.field(value, 0, value.length);
      }
    }
  }

  @Override
  public boolean nextResultSet() throws BatonException {
    if (hasResult) {
      hasResult = false;
      hasResult = connection.remote().ask(client -> cursor.nextResultSet());
    }
    return hasResult;
  }

  @Override
  public void cleanUpData() throws BatonException {
    hasResult = false;
    try {
      cursor.closeResultSet();
    } catch (RelayException e) {
      throw connection.remote().failure(e);
    }
  }
}
