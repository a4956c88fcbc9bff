package io.baton.firebird;

import io.baton.core.connection.Column;
import io.baton.jdbc.FieldValue;
import io.baton.jdbc.JdbcValues;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import org.firebirdsql.gds.ISCConstants;
import org.firebirdsql.gds.ng.fields.FieldDescriptor;
import org.jspecify.annotations.Nullable;

/** Columns and their values under SQL Relay's type names, sizes and forms. */
final class FirebirdFields {
  private static final int USUAL_DECIMALS = 4;
  private static final int NUMERIC_SUBTYPE = 1;
  private static final int UTF8_CHARSET = 4;

  private record Shape(String type, int length, int precision) {}

  private FirebirdFields() {}

  /** The type without the bit that says whether it is nullable. */
  static int type(FieldDescriptor field) {
    return field.getType() & ~1;
  }

  /** For a CHAR or VARCHAR, whose subtype also holds its collation. */
  private static int charsetOf(FieldDescriptor field) {
    return field.getSubType() & 0xFF;
  }

  static Column describe(FieldDescriptor field, ClientCharset charset) {
    Shape shape = shape(field);
    boolean isExact = shape.type().equals("NUMERIC") || shape.type().equals("DECIMAL");
    return Column.of(charset.fromDriver(Objects.toString(field.getFieldName(), "")), shape.type())
        .withSize(shape.length(), shape.precision(), isExact ? -field.getScale() : 0)
        .withFlag(Column.Flag.NULLABLE, field.isNullable())
        .withFlag(
            Column.Flag.BINARY,
            shape.type().endsWith("CHAR") && charsetOf(field) == ISCConstants.CS_BINARY)
        .withTable(charset.fromDriver(Objects.toString(field.getOriginalTableName(), "")));
  }

  private static Shape shape(FieldDescriptor field) {
    int bytes = field.getLength();
    boolean isWhole = field.getScale() == 0;
    String exact = field.getSubType() == NUMERIC_SUBTYPE ? "NUMERIC" : "DECIMAL";
    return switch (type(field)) {
      case ISCConstants.SQL_TEXT -> new Shape("CHAR", bytes, bytes);
      case ISCConstants.SQL_VARYING -> new Shape("VARCHAR", bytes, bytes);
      case ISCConstants.SQL_SHORT -> isWhole ? new Shape("SMALLINT", 2, 5) : new Shape(exact, 2, 4);
      case ISCConstants.SQL_LONG -> isWhole ? new Shape("INTEGER", 4, 11) : new Shape(exact, 8, 9);
      case ISCConstants.SQL_INT64 -> new Shape(exact, 8, 18);
      case ISCConstants.SQL_INT128 -> new Shape(exact, 16, 38);
      case ISCConstants.SQL_FLOAT -> new Shape("FLOAT", 4, 0);
      case ISCConstants.SQL_DOUBLE,
          ISCConstants.SQL_D_FLOAT,
          ISCConstants.SQL_DEC16,
          ISCConstants.SQL_DEC34 ->
          new Shape("DOUBLE PRECISION", bytes, 0);
      case ISCConstants.SQL_TYPE_DATE -> new Shape("DATE", 4, 10);
      case ISCConstants.SQL_TYPE_TIME -> new Shape("TIME", 4, 8);
      case ISCConstants.SQL_TIMESTAMP -> new Shape("TIMESTAMP", 8, 0);
      case ISCConstants.SQL_BOOLEAN -> new Shape("BOOL", 8, 8);
      case ISCConstants.SQL_BLOB ->
          new Shape(field.getSubType() == ISCConstants.BLOB_SUB_TYPE_TEXT ? "CLOB" : "BLOB", 8, 8);
      default -> new Shape("UNKNOWN", bytes, 0);
    };
  }

  /** Text is read as bytes, which the server has put in the connection's character set. */
  static void read(ResultSet row, int index, FieldDescriptor field, FieldValue into)
      throws SQLException, IOException {
    switch (type(field)) {
      case ISCConstants.SQL_TEXT -> {
        // UTF8 is padded to four bytes a character, and the driver trims it to the column's length.
        if (charsetOf(field) == UTF8_CHARSET) {
          into.setText(row.getString(index));
        } else {
          into.setBytes(row.getBytes(index));
        }
      }
      case ISCConstants.SQL_VARYING -> into.setBytes(row.getBytes(index));
      case ISCConstants.SQL_BLOB -> into.setBytes(row.getBinaryStream(index));
      case ISCConstants.SQL_FLOAT,
          ISCConstants.SQL_DOUBLE,
          ISCConstants.SQL_D_FLOAT,
          ISCConstants.SQL_DEC16,
          ISCConstants.SQL_DEC34 ->
          into.setText(withUsualDecimals(row.getString(index)));
      case ISCConstants.SQL_BOOLEAN -> {
        String word = row.getString(index);
        into.setText(word == null ? null : word.toUpperCase(Locale.ROOT));
      }
      default -> JdbcValues.read(row, index, row.getMetaData().getColumnType(index), into);
    }
  }

  /** Four decimals, or as many more as it takes to lose nothing. */
  static @Nullable String withUsualDecimals(@Nullable String number) {
    if (number == null || number.endsWith("Infinity") || number.endsWith("NaN")) {
      return number;
    }
    BigDecimal value = new BigDecimal(number).stripTrailingZeros();
    return value
        .setScale(Math.max(value.scale(), USUAL_DECIMALS), RoundingMode.UNNECESSARY)
        .toPlainString();
  }
}
