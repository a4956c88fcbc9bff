package io.baton.odbc;

import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;
import io.baton.core.connection.Bind;
import io.baton.rudiments.SqlSyntax;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;

/** What ODBC has no call for, for the databases that this connector knows by name. */
enum Product {
  POSTGRESQL("postgresql", "select lastval()", "select current_schema()", "postgresql"),
  SQLITE("sqlite", "select last_insert_rowid()", "", "sqlite"),
  MYSQL("mysql|mariadb", "select last_insert_id()", "", "mysql"),
  SQL_SERVER("microsoft sql server", "select @@identity", "select schema_name()", "freetds"),
  OTHER(".*", "", "", "");

  private final String namePattern;

  /** Each is empty if there is none. */
  final String lastInsertIdQuery;

  final String schemaQuery;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  final Set<SqlSyntax> syntax;

  Product(String namePattern, String lastInsertIdQuery, String schemaQuery, String dbase) {
    this.namePattern = namePattern;
    this.lastInsertIdQuery = lastInsertIdQuery;
    this.schemaQuery = schemaQuery;
    this.syntax = SqlSyntax.of(dbase);
  }

  static Product named(String dbmsName) {
    return Arrays.stream(values())
        .filter(product -> dbmsName.matches("(?is)(" + product.namePattern + ").*"))
        .findFirst()
        .orElseThrow();
  }

  /** The literal for a value, where the standard one would not do. */
  Optional<String> literal(Bind bind) throws BatonException {
    if (bind.type() == Bind.Type.BLOB) {
      String hex = HexFormat.of().formatHex(bind.bytes());
      return switch (this) {
        case POSTGRESQL -> Optional.of("decode('" + hex + "', 'hex')");
        case SQL_SERVER -> Optional.of("0x" + hex);
        default -> Optional.empty();
      };
    }
    String text = bind.text();
    if (text.indexOf('\\') >= 0 && this == POSTGRESQL) {
      // This form is read the same way whatever standard_conforming_strings is.
      return Optional.of("E'" + text.replace("\\", "\\\\").replace("'", "''") + "'");
    } else if (text.indexOf('\\') >= 0 && this == OTHER) {
      throw new BatonException(
          ErrorNumbers.BAD_BIND,
          "The bind '%s' holds a backslash, and it is not known how this database reads one in a string. Turn fake binds off."
              .formatted(bind.name()));
    }
    return Optional.empty();
  }
}
