package io.baton.triggers;

import io.baton.core.connection.StatementKind;
import io.baton.rudiments.SqlScanner;
import io.baton.rudiments.SqlScanner.Token;
import io.baton.rudiments.SqlSyntax;
import java.util.List;
import java.util.Set;

/** What a statement may do, as far as its words tell. */
enum Effect {
  /** A select that takes no locks and names no target. */
  READ,
  /** A single statement that a rollback undoes, and that commits nothing by itself. */
  WRITE,
  /** Begins a transaction, sets its options, or works on its savepoints. */
  CONTROL,
  /** May end the transaction, or is a batch that holds a control statement. */
  MIXED_CONTROL,
  /** Anything else. DDL, procedures and batches may commit. */
  UNKNOWN;

  private static final List<String> READS = List.of("select", "show", "values");
  private static final List<String> WRITES =
      List.of("insert", "update", "delete", "merge", "replace", "with");
  private static final List<String> LOCKS_AND_TARGETS = List.of("for", "lock", "into");
  private static final List<String> ENDINGS = List.of("commit", "end", "abort", "rollback");

  static Effect of(String sql, Set<SqlSyntax> syntax) {
    if (StatementKind.of(sql, syntax) != StatementKind.OTHER) {
      return CONTROL;
    }
    var scanner = new SqlScanner(sql, syntax);
    scanner.nextCode();
    Effect effect = ofOpening(scanner);
    boolean ended = scanner.is(";");
    while (scanner.nextCode() != Token.END) {
      if (ended && !scanner.is(";")) {
        effect = effect.isControl() || ofOpening(scanner).isControl() ? MIXED_CONTROL : UNKNOWN;
      } else if (effect == READ && scanner.isAny(LOCKS_AND_TARGETS)) {
        effect = WRITE;
      }
      ended = scanner.is(";");
    }
    return effect;
  }

  boolean isControl() {
    return this == CONTROL || this == MIXED_CONTROL;
  }

  /** Whether it cannot have committed anything if it failed. */
  boolean isRepeatable() {
    return this != UNKNOWN && this != MIXED_CONTROL;
  }

  private static Effect ofOpening(SqlScanner scanner) {
    if (scanner.isAny(READS)) {
      return READ;
    } else if (scanner.isAny(WRITES)) {
      return WRITE;
    } else if (scanner.is("savepoint") || scanner.is("release")) {
      return CONTROL;
    } else if (scanner.is("set")) {
      scanner.nextCode();
      return scanner.is("transaction")
          ? CONTROL
          : scanner.is("local") || scanner.is("constraints") ? WRITE : UNKNOWN;
    } else if (scanner.isAny(ENDINGS)) {
      scanner.nextCode();
      if (scanner.is("work") || scanner.is("transaction")) {
        scanner.nextCode();
      }
      return scanner.is("to") ? CONTROL : MIXED_CONTROL;
    }
    return UNKNOWN;
  }
}
