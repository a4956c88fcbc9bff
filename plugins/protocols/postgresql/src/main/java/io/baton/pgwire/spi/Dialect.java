package io.baton.pgwire.spi;

import io.baton.core.BatonException;
import io.baton.core.connection.Column;
import io.baton.core.protocol.Database;
import io.baton.rudiments.SqlScript;
import io.baton.rudiments.SqlSyntax;
import io.baton.rudiments.TypeFamily;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the lane must know of the database behind it. */
record Dialect(String dbase, String bindFormat, Set<SqlSyntax> syntax) {
  static Dialect of(Database database) throws BatonException {
    String dbase = database.identify();
    return new Dialect(dbase, database.bindFormat(), SqlSyntax.of(dbase));
  }

  boolean isPostgresql() {
    return dbase.equals("postgresql");
  }

  boolean escapesWithBackslashes() {
    return syntax.contains(SqlSyntax.BACKSLASH_ESCAPES);
  }

  Dialect withBackslashEscapes(boolean on) {
    var rules = new HashSet<>(syntax);
    rules.removeIf(SqlSyntax.BACKSLASH_ESCAPES::equals);
    if (on) {
      rules.add(SqlSyntax.BACKSLASH_ESCAPES);
    }
    return new Dialect(dbase, bindFormat, rules);
  }

  List<String> split(String text) {
    return SqlScript.split(text, syntax, dbase);
  }

  PgType typeOf(Column column) {
    if (isPostgresql()) {
      return PgType.named(column.type());
    }
    return PgType.of(
        TypeFamily.of(
            dbase,
            column.type(),
            column.precision(),
            column.scale(),
            column.is(Column.Flag.UNSIGNED),
            column.is(Column.Flag.BINARY)));
  }

  PgType typeOf(String name) {
    // MySQL can cast to an integer by no other name.
    boolean isInteger = name.equalsIgnoreCase("signed") || name.equalsIgnoreCase("unsigned");
    return typeOf(Column.of("", isInteger ? "bigint" : name));
  }
}
