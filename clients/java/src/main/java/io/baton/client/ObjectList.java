package io.baton.client;

/**
 * What {@link RelayCursor#list} lists, in the columns of JDBC's {@code DatabaseMetaData}. Later
 * releases may add constants.
 */
public enum ObjectList {
  CATALOGS(Command.GET_CATALOG_LIST, false),
  SCHEMAS(Command.GET_SCHEMA_LIST, false),
  TABLE_TYPES(Command.GET_TABLE_TYPE_LIST, false),
  /** Tables, views, aliases and synonyms. */
  TABLES(Command.GET_TABLE_LIST, false),
  /** Of one table. */
  COLUMNS(Command.GET_COLUMN_LIST, true),
  /** Of one table. */
  PRIMARY_KEYS(Command.GET_PRIMARY_KEYS_LIST, true),
  /** Of one table. */
  INDEXES(Command.GET_KEY_AND_INDEX_LIST, true),
  PROCEDURES(Command.GET_PROCEDURE_LIST, false),
  /** Of one procedure. */
  PROCEDURE_PARAMETERS(Command.GET_PROCEDURE_BIND_AND_COLUMN_LIST, true),
  /** One type, or all for {@code *}. */
  TYPES(Command.GET_TYPE_INFO_LIST, true);

  final Command command;
  final boolean needsObject;

  ObjectList(Command command, boolean needsObject) {
    this.command = command;
    this.needsObject = needsObject;
  }
}
