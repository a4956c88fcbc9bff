package io.baton.core.connection;

import java.util.Set;

/**
 * A request for a list of database objects. Immutable: each {@code with} method returns a copy.
 *
 * <p>An answer is a list of rows, each a map from a column's label to its text; a label that is
 * absent stands for NULL. Labels, values and order are those of the JDBC {@code DatabaseMetaData}
 * method that each {@link Kind} names, and a connector gives as many of the columns as it knows.
 */
public final class MetadataQuery {
  /** What to list. Later releases may add constants. */
  public enum Kind {
    /** {@code getCatalogs}: {@code TABLE_CAT}, by pattern. */
    CATALOGS,
    /** {@code getSchemas}: {@code TABLE_SCHEM}, by pattern. */
    SCHEMAS,
    /** {@code getTableTypes}: {@code TABLE_TYPE}, by pattern. */
    TABLE_TYPES,
    /** {@code getTables}: {@code TABLE_NAME} and {@code TABLE_TYPE}, by pattern and table types. */
    TABLES,
    /**
     * {@code getColumns} of one table, by pattern. {@code COLUMN_KEY} is added: {@code PRI}, {@code
     * UNI}, {@code MUL} or empty.
     */
    COLUMNS,
    /** {@code getPrimaryKeys} of one table. */
    PRIMARY_KEYS,
    /** {@code getIndexInfo} of one table. */
    INDEXES,
    /** {@code getProcedures}, functions included, by pattern. */
    PROCEDURES,
    /** {@code getProcedureColumns} of one procedure or function, by pattern. */
    PROCEDURE_PARAMETERS,
    /** {@code getTypeInfo} of one type, named in any case, or of all if the object is empty. */
    TYPES
  }

  private final Kind kind;
  private final String catalog;
  private final String schema;
  private final String object;
  private final String pattern;
  private final Set<String> tableTypes;

  private MetadataQuery(
      Kind kind, String catalog, String schema, String object, String pattern, Set<String> types) {
    this.kind = kind;
    this.catalog = catalog;
    this.schema = schema;
    this.object = object;
    this.pattern = pattern;
    this.tableTypes = Set.copyOf(types);
  }

  /** Everything of a kind, in any catalog and schema. */
  public static MetadataQuery of(Kind kind) {
    return new MetadataQuery(kind, "", "", "", "%", Set.of("TABLE", "VIEW", "ALIAS", "SYNONYM"));
  }

  public MetadataQuery withPlace(String catalog, String schema) {
    return new MetadataQuery(kind, catalog, schema, object, pattern, tableTypes);
  }

  public MetadataQuery withObject(String object) {
    return new MetadataQuery(kind, catalog, schema, object, pattern, tableTypes);
  }

  public MetadataQuery withPattern(String pattern) {
    return new MetadataQuery(kind, catalog, schema, object, pattern, tableTypes);
  }

  public MetadataQuery withTableTypes(Set<String> tableTypes) {
    return new MetadataQuery(kind, catalog, schema, object, pattern, tableTypes);
  }

  public Kind kind() {
    return kind;
  }

  /** Empty for any. */
  public String catalog() {
    return catalog;
  }

  /** Empty for any. */
  public String schema() {
    return schema;
  }

  /** The table, procedure or type, as the client spelled it. */
  public String object() {
    return object;
  }

  /** An SQL {@code LIKE} pattern for the names listed, with {@code \} as its escape. */
  public String pattern() {
    return pattern;
  }

  /** Some of {@code TABLE}, {@code VIEW}, {@code ALIAS} and {@code SYNONYM}. */
  public Set<String> tableTypes() {
    return tableTypes;
  }

  /** Whether a name fits the pattern, in any case. */
  public boolean matches(String name) {
    int inName = 0;
    int inPattern = 0;
    int afterPercent = -1;
    int retryAt = 0;
    while (inName < name.length()) {
      boolean more = inPattern < pattern.length();
      boolean escaped = inPattern + 1 < pattern.length() && pattern.charAt(inPattern) == '\\';
      int literal = escaped ? inPattern + 1 : inPattern;
      if (more && pattern.charAt(inPattern) == '%') {
        afterPercent = ++inPattern;
        retryAt = inName;
      } else if (more
          && (pattern.charAt(inPattern) == '_'
              || pattern.regionMatches(true, literal, name, inName, 1))) {
        inPattern = literal + 1;
        inName++;
      } else if (afterPercent >= 0) {
        inPattern = afterPercent;
        inName = ++retryAt;
      } else {
        return false;
      }
    }
    return pattern.substring(inPattern).chars().allMatch(c -> c == '%');
  }
}
