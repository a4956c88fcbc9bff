package io.baton.testkit;

import java.util.EnumSet;
import java.util.Set;

/**
 * What a connector may {@linkplain ConnectorContract#lacks lack}. Where a gap can be tested, the
 * constant says what is then expected; "refused" is an error that has a message and is not fatal.
 */
public enum Feature {
  /** Creating tables and changing rows. Otherwise refused. */
  WRITES,
  /** Real binds. Otherwise {@code supportsBinds} is false, and values go as literals. */
  BINDS,
  /** A login that checks a password. */
  PASSWORDS,
  /** A database that is reached over TCP. */
  NETWORK,
  /** A connection that can be {@linkplain SqlDialect#kill killed}. */
  LOST_CONNECTIONS,
  /** Rows that arrive before the whole result is known. */
  STREAMING,

  /** Decimals of 18 digits, with their scale. */
  EXACT_DECIMALS,
  /** A type for the time of day. */
  TIMES,
  /** A type for a timestamp with a zone. */
  TIME_ZONES,
  BINARY_DATA,
  /** An empty string that is not NULL. */
  EMPTY_STRINGS,
  /** BLOBs and CLOBs of megabytes. */
  LOBS,

  /** Result columns tell integers from text. */
  COLUMN_TYPES,
  /** Result columns have their length, precision and scale. */
  COLUMN_SIZES,
  /** Result columns say when they cannot be NULL. Otherwise none may claim so wrongly. */
  COLUMN_NULLABILITY,
  /** Result columns name their table. */
  COLUMN_TABLES,
  /** Result columns say when they are the primary key. Otherwise none may claim so wrongly. */
  COLUMN_KEYS,
  /** Result columns say when they are generated. Otherwise none may claim so wrongly. */
  COLUMN_AUTO_INCREMENT,

  /** Otherwise opening one is refused, unless the connector also lacks {@link #WRITES}. */
  TRANSACTIONS,
  /** Otherwise {@code transactionState} may be unknown, but never wrong. */
  TRANSACTION_STATE,
  /** Otherwise refused. */
  ISOLATION_LEVELS,
  /** Otherwise refused. */
  CATALOG_SELECTION,
  /** Otherwise refused. */
  SCHEMA_SELECTION,
  /** A second user to change to. */
  CHANGE_USER,
  /** Otherwise refused. */
  LAST_INSERT_ID,
  TEMPORARY_TABLES,
  /** Something that SQL can set for the rest of a session. */
  SESSION_SETTINGS,

  /** {@link Procedure#NOTHING}. */
  PROCEDURES,
  /** {@link Procedure#ONE_VALUE}. */
  PROCEDURE_VALUE,
  /** {@link Procedure#SEVERAL_VALUES}. */
  PROCEDURE_VALUES,
  /** {@link Procedure#RESULT_SET}. */
  PROCEDURE_RESULT_SET,
  /** {@link Procedure#SEVERAL_RESULT_SETS}. */
  SEVERAL_RESULT_SETS,
  /** The values of {@link Procedure#SEVERAL_VALUES} as output binds. */
  OUTPUT_BINDS,
  /** {@link Procedure#INPUT_OUTPUT}. */
  INPUT_OUTPUT_BINDS,
  /** {@link Procedure#LOBS}. */
  LOB_OUTPUT_BINDS,
  /** {@link Procedure#CURSOR}. */
  CURSOR_BINDS,

  /** Otherwise it may be refused, as may the other lists. */
  CATALOG_LIST,
  SCHEMA_LIST,
  /** Tables and table types. */
  TABLE_LIST,
  COLUMN_LIST,
  PRIMARY_KEY_LIST,
  INDEX_LIST,
  PROCEDURE_LIST,
  PROCEDURE_PARAMETER_LIST,
  TYPE_LIST,
  /** {@code features()}. */
  FEATURE_LIST;

  /** These features, and all that need a stored procedure. */
  public static Set<Feature> proceduresAnd(Feature... others) {
    Set<Feature> features = EnumSet.range(PROCEDURES, CURSOR_BINDS);
    features.addAll(Set.of(PROCEDURE_LIST, PROCEDURE_PARAMETER_LIST));
    features.addAll(Set.of(others));
    return features;
  }

  /** Every feature but these, for a small connector. */
  public static Set<Feature> allBut(Feature... present) {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeAll(Set.of(present));
    return features;
  }
}
