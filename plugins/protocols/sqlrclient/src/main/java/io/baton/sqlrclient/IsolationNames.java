package io.baton.sqlrclient;

import io.baton.core.BatonException;
import io.baton.core.connection.IsolationLevel;
import io.baton.core.protocol.Database;
import java.util.Map;

/** Isolation levels in a client's format: the database's own words, ODBC's or JDBC's. */
final class IsolationNames {
  private static final int ODBC = 2;
  private static final int JDBC = 3;

  private IsolationNames() {}

  /** A name with no translation passes through unchanged. */
  static String toNative(String name, Database database, int format) throws BatonException {
    for (Map.Entry<IsolationLevel, String> level : database.isolationLevelNames().entrySet()) {
      if (name.equalsIgnoreCase(standardName(level.getKey(), format))) {
        return level.getValue();
      }
    }
    return name;
  }

  static String current(Database database, int format) throws BatonException {
    String name = database.isolationLevel();
    if (format == ODBC || format == JDBC) {
      for (Map.Entry<IsolationLevel, String> level : database.isolationLevelNames().entrySet()) {
        if (name.equalsIgnoreCase(level.getValue())) {
          return standardName(level.getKey(), format);
        }
      }
    }
    return name;
  }

  static String initial(Database database, int format) throws BatonException {
    return standardName(database.defaultIsolationLevel(), format);
  }

  private static String standardName(IsolationLevel level, int format) {
    return switch (format) {
      case ODBC -> "SQL_TXN_" + level;
      case JDBC -> "TRANSACTION_" + level;
      default -> level.name();
    };
  }
}
