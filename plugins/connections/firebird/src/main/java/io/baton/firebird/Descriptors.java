package io.baton.firebird;

import java.lang.reflect.Field;
import org.firebirdsql.gds.ng.FbStatement;
import org.firebirdsql.jdbc.FBStatement;

/**
 * Reaches the server's own description of a statement. The driver's JDBC metadata hides byte
 * lengths and character sets, and asks the server for each precision.
 */
final class Descriptors {

  private static final Field STATEMENT = statementField();

  private Descriptors() {}

  private static Field statementField() {
    try {
      Field field = FBStatement.class.getDeclaredField("fbStatement");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("The embedded driver is not the one that this was written for.", e);
    }
  }

  static FbStatement of(FBStatement statement) {
    try {
      return (FbStatement) STATEMENT.get(statement);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field has been made accessible.", e);
    }
  }
}
