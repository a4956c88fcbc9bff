package io.baton.jdbc;

import static java.util.Objects.requireNonNull;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.core.connection.Column;
import io.baton.core.connection.DateValue;
import io.baton.core.connection.OutputBind;
import io.baton.rudiments.Utf8;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Values to and from a driver, as standard JDBC has them. Dates go by {@code java.time}'s local
 * types, so the JVM's time zone and locale play no part.
 */
public final class JdbcValues {
  private static final int NANOS_PER_MICRO = 1000;

  private JdbcValues() {}

  /** Binds a value by its own type. A string that is not UTF-8 is bound as bytes. */
  public static void bind(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    switch (bind.type()) {
      case NULL -> target.setNull(index, Types.NULL);
      case INTEGER -> target.setLong(index, bind.longValue());
      case DOUBLE -> target.setDouble(index, bind.doubleValue());
      case BLOB -> target.setBytes(index, bind.bytes());
      case DATE -> target.setObject(index, temporal(bind));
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

  /** A date bind as a LocalDate, LocalTime or LocalDateTime; an interval as text. */
  public static Object temporal(Bind bind) throws BatonException {
    DateValue value = bind.date();
    if (!value.hasDate() && (value.negative() || value.hour() > 23)) {
      return value.toString();
    }
    try {
      if (!value.hasTime()) {
        return LocalDate.of(value.year(), value.month(), value.day());
      }
      LocalTime time =
          LocalTime.of(
              value.hour(),
              Math.max(value.minute(), 0),
              Math.max(value.second(), 0),
              Math.multiplyExact(Math.max(value.microsecond(), 0), NANOS_PER_MICRO));
      return value.hasDate()
          ? LocalDate.of(value.year(), value.month(), value.day()).atTime(time)
          : time;
    } catch (DateTimeException | ArithmeticException e) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND, "The bind '" + bind.name() + "' is not a valid date or time.");
    }
  }

  /** Reads a field of the given {@link Types} type. LOBs are streamed. */
  public static void read(ResultSet row, int index, int jdbcType, FieldValue into)
      throws SQLException, IOException {
    switch (jdbcType) {
      case Types.BINARY, Types.VARBINARY -> into.setBytes(row.getBytes(index));
      case Types.BLOB -> {
        Blob blob = row.getBlob(index);
        into.setBytes(blob == null ? null : blob.getBinaryStream());
      }
      case Types.LONGVARBINARY -> into.setBytes(row.getBinaryStream(index));
      case Types.CLOB, Types.NCLOB -> into.setText(row.getCharacterStream(index));
      case Types.DECIMAL, Types.NUMERIC -> into.setText(text(row.getBigDecimal(index)));
      case Types.DATE -> into.setText(text(row.getObject(index, LocalDate.class)));
      case Types.TIME -> into.setText(text(row.getObject(index, LocalTime.class)));
      case Types.TIMESTAMP -> into.setText(text(row.getObject(index, LocalDateTime.class)));
      case Types.TIME_WITH_TIMEZONE -> into.setText(text(row.getObject(index, OffsetTime.class)));
      case Types.TIMESTAMP_WITH_TIMEZONE ->
          into.setText(text(row.getObject(index, OffsetDateTime.class)));
      default -> into.setText(row.getString(index));
    }
  }

  /**
   * A driver's object as SQL writes it: decimals without an exponent, and {@code 2001-02-03
   * 04:05:06.7+01:00} with the fraction only if there is one.
   */
  public static @Nullable String text(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof LocalDateTime moment) {
      return moment.toLocalDate() + " " + text(moment.toLocalTime());
    } else if (value instanceof OffsetTime time) {
      return text(time.toLocalTime()) + time.getOffset().getId().replace("Z", "+00:00");
    } else if (value instanceof OffsetDateTime moment) {
      return moment.toLocalDate() + " " + text(moment.toOffsetTime());
    }
    return value == null ? null : value.toString();
  }

  /** The {@link Types} type under which an output parameter is registered. */
  public static int jdbcType(OutputBind output) {
    return switch (output.type()) {
      case STRING -> Types.VARCHAR;
      case INTEGER -> Types.BIGINT;
      case DOUBLE -> Types.DOUBLE;
      case DATE -> Types.TIMESTAMP;
      case BLOB -> Types.BLOB;
      case CLOB -> Types.CLOB;
      case CURSOR -> Types.REF_CURSOR;
    };
  }

  /** Reads an output parameter that was registered under {@link #jdbcType}. Not for cursors. */
  public static Bind readOutput(CallableStatement call, int index, OutputBind output)
      throws SQLException {
    Object value =
        switch (output.type()) {
          case INTEGER -> call.getLong(index);
          case DOUBLE -> call.getDouble(index);
          case DATE -> call.getObject(index, LocalDateTime.class);
          case BLOB, CLOB -> call.getObject(index);
          default -> call.getString(index);
        };
    if (value == null || call.wasNull()) {
      return Bind.ofNull(output.name());
    } else if (value instanceof Blob blob) {
      value = blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
    } else if (value instanceof Clob clob) {
      value = clob.length() == 0 ? "" : clob.getSubString(1, Math.toIntExact(clob.length()));
    }
    return value instanceof byte[] bytes
        ? Bind.ofBytes(output.name(), Bind.Type.BLOB, bytes)
        : Bind.ofString(output.name(), requireNonNull(text(value)));
  }

  /** Describes a column by all that the driver reports. */
  public static Column describe(ResultSetMetaData metadata, int index) throws SQLException {
    int precision = Math.max(metadata.getPrecision(index), 0);
    int type = metadata.getColumnType(index);
    boolean isBinary =
        type == Types.BINARY
            || type == Types.VARBINARY
            || type == Types.LONGVARBINARY
            || type == Types.BLOB;
    String typeName =
        Objects.requireNonNullElse(metadata.getColumnTypeName(index), "UNKNOWN")
            .toUpperCase(Locale.ROOT);
    return Column.of(metadata.getColumnLabel(index), typeName)
        .withSize(precision, precision, Math.max(metadata.getScale(index), 0))
        .withFlag(
            Column.Flag.NULLABLE, metadata.isNullable(index) != ResultSetMetaData.columnNoNulls)
        .withFlag(Column.Flag.AUTO_INCREMENT, metadata.isAutoIncrement(index))
        .withFlag(Column.Flag.UNSIGNED, typeName.contains("UNSIGNED"))
        .withFlag(Column.Flag.BINARY, isBinary)
        .withTable(Objects.requireNonNullElse(metadata.getTableName(index), ""));
  }
}
