package io.baton.informix;

import io.baton.core.BatonException;
import io.baton.core.connection.Bind;
import io.baton.dialect.DialectCursor;
import io.baton.dialect.NamedMarkers;
import io.baton.rudiments.Utf8;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A routine gives values back in OUT parameters, or as a row by its RETURNING clause. */
final class InformixCursor extends DialectCursor {
  private static final Map<String, String> TYPE_NAMES =
      Map.of("INT", "INTEGER", "SERIAL", "INTEGER", "SERIAL8", "INT8", "BIGSERIAL", "BIGINT");

  private int markers;
  private int inputs;

  InformixCursor(InformixConnection connection) {
    super(connection, TYPE_NAMES);
  }

  @Override
  protected String toDriverSql(String text) throws BatonException {
    markers = NamedMarkers.find(text, Set.of(), '?').size();
    return super.toDriverSql(text);
  }

  @Override
  public void inputBinds(List<Bind> values) {
    inputs = values.size();
    super.inputBinds(values);
  }

  /** An input-output bind is not among the inputs, so it too leaves a marker over. */
  @Override
  protected boolean hasOutputParameters() {
    return markers > inputs;
  }

  @Override
  protected boolean outputsAreFirstRow() {
    return true;
  }

  @Override
  protected boolean hasJavaTime() {
    return false;
  }

  @Override
  protected void bindNull(PreparedStatement target, int index) throws SQLException {
    target.setObject(index, null);
  }

  /** The server converts no plain string or bytes to TEXT or BYTE. */
  @Override
  protected void bindValue(PreparedStatement target, int index, Bind bind)
      throws SQLException, BatonException {
    if (bind.type() == Bind.Type.BLOB) {
      target.setBinaryStream(index, new ByteArrayInputStream(bind.bytes()), bind.bytes().length);
    } else if (bind.type() == Bind.Type.CLOB && Utf8.isValid(bind.text())) {
      String text = bind.text();
      target.setCharacterStream(index, new StringReader(text), text.length());
    } else {
      super.bindValue(target, index, bind);
    }
  }

  /** The driver adds the qualifier, as in {@code datetime year to second}. */
  @Override
  protected String typeName(String reported) {
    return super.typeName(reported.replaceFirst("^(DATETIME|INTERVAL) .*", "$1"));
  }
}
