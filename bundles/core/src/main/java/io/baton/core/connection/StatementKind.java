package io.baton.core.connection;

import io.baton.rudiments.SqlSyntax;
import java.util.Set;

/** What a statement does to the transaction. */
public enum StatementKind {
  BEGIN,
  /** A begin with options, which the database must see: {@code start transaction read only}. */
  BEGIN_WITH_OPTIONS,
  COMMIT,
  ROLLBACK,
  AUTOCOMMIT_ON,
  AUTOCOMMIT_OFF,
  /** Anything else, {@code rollback to savepoint} and {@code begin ... end} blocks included. */
  OTHER;

  /** Classifies by the words that most databases share, ignoring case and comments. */
  public static StatementKind of(String sql, Set<SqlSyntax> syntax) {
    return StatementClassifier.classify(sql, syntax);
  }
}
