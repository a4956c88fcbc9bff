package io.baton.firebird;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.jdbc.JdbcValues;
import io.baton.rudiments.Lenient;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.firebirdsql.gds.ISCConstants;
import org.firebirdsql.gds.ng.fields.FieldDescriptor;

/**
 * Binds values as Firebird would convert them. The driver converts to the parameter's type by
 * itself, knows fewer forms of date, cuts fractions off, and takes any unknown word for false.
 */
final class FirebirdParameters {
  private FirebirdParameters() {}

  static void bind(PreparedStatement target, int index, FieldDescriptor parameter, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.NULL) {
      target.setNull(index, Types.NULL);
      return;
    }
    switch (FirebirdFields.type(parameter)) {
      case ISCConstants.SQL_TEXT, ISCConstants.SQL_VARYING, ISCConstants.SQL_BLOB ->
          target.setBytes(index, bind.bytes());
      case ISCConstants.SQL_SHORT,
          ISCConstants.SQL_LONG,
          ISCConstants.SQL_INT64,
          ISCConstants.SQL_INT128 ->
          target.setBigDecimal(index, exact(bind, -parameter.getScale()));
      case ISCConstants.SQL_BOOLEAN ->
          target.setBoolean(
              index, Lenient.flag(bind.text()).orElseThrow(() -> notA("boolean", bind)));
      case ISCConstants.SQL_TYPE_DATE ->
          target.setObject(index, temporal(target, bind, "date", LocalDate.class));
      case ISCConstants.SQL_TYPE_TIME ->
          target.setObject(index, temporal(target, bind, "time", LocalTime.class));
      case ISCConstants.SQL_TIMESTAMP ->
          target.setObject(index, temporal(target, bind, "timestamp", LocalDateTime.class));
      default -> JdbcValues.bind(target, index, bind);
    }
  }

  private static BigDecimal exact(Bind bind, int scale) throws BatonException {
    try {
      var value = new BigDecimal(bind.text().strip());
      // Rescaling a number such as 1e999999999 would take all memory.
      if (Math.abs((long) value.precision() - value.scale()) > Short.MAX_VALUE) {
        throw notA("number", bind);
      }
      return value.setScale(scale, RoundingMode.HALF_UP);
    } catch (NumberFormatException e) {
      throw notA("number", bind);
    }
  }

  private static Object temporal(
      PreparedStatement target, Bind bind, String sqlType, Class<?> javaType)
      throws SQLException, BatonException {
    Object value =
        bind.type() == Bind.Type.DATE ? JdbcValues.temporal(bind) : isoValue(bind.text());
    if (javaType.isInstance(value) || value instanceof LocalDateTime) {
      return value;
    }
    // Only the server knows what '1-JAN-2001' or 'tomorrow' means.
    String cast = "select cast(cast(? as varchar(100)) as %s) from rdb$database".formatted(sqlType);
    try (PreparedStatement query = target.getConnection().prepareStatement(cast)) {
      query.setBytes(1, bind.bytes());
      try (ResultSet row = query.executeQuery()) {
        row.next();
        return row.getObject(1, javaType);
      }
    }
  }

  /** A date or time written in the standard way, or else the text. */
  private static Object isoValue(String text) {
    try {
      if (!text.contains(":")) {
        return LocalDate.parse(text);
      }
      return text.contains("-")
          ? LocalDateTime.parse(text.replace(' ', 'T'))
          : LocalTime.parse(text);
    } catch (DateTimeException otherForm) {
      return text;
    }
  }

  private static BatonException notA(String kind, Bind bind) {
    return new BatonException(
        ErrorNumbers.BAD_BIND,
        "The bind '%s' is not a %s, which its parameter takes.".formatted(bind.name(), kind));
  }
}
